// Tests of the library as users get it. They install packages, so `npm test` leaves them out.
import { transform } from '../../jest.config.js';

export default {
  rootDir: '../..',
  roots: ['test/installed'],
  // The tests run side by side, since much of their time goes in waiting for npm.
  maxConcurrency: 3,
  testTimeout: 900_000,
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: transform(),
};
