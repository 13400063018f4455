// Tests against a real redis-server, which they start themselves. `npm test` leaves them out, and so needs none.
import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  testMatch: ['**/test/redis/*.test.ts'],
  // Each file runs a server and workers beside itself.
  maxWorkers: 1,
  moduleNameMapper: { '^rxjs-knife$': '<rootDir>/src/index.ts', ...base.moduleNameMapper },
};
