// Tests of the library as users get it. They install packages, and one needs a browser, so `npm test` leaves them out.
import { transform } from '../../jest.config.js';

export default { rootDir: '../..', roots: ['test/installed'], testTimeout: 900_000, transform: transform(true) };
