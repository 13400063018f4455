// This is what a test gets for `typescript`. See environment.cjs.
module.exports = globalThis.compiler.ts;
