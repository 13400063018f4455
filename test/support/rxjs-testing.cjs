// This is what a test gets for `rxjs/testing`, which must come from the same bundle as `rxjs`.
module.exports = require('rxjs').testing;
