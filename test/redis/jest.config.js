// Tests against a real redis-server, which they start themselves. `npm test` leaves them out, and so needs none.
import { transform } from '../../jest.config.js';

export default {
  rootDir: '../..',
  roots: ['src', 'test/redis'],
  // Each file runs a server and workers beside itself.
  maxWorkers: 1,
  testTimeout: 300_000,
  moduleNameMapper: { '^rxjs-knife$': '<rootDir>/src/index.ts', '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: transform(true),
};
