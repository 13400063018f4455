// Tests of the built library against a real redis-server, which they start themselves. `npm test` leaves them out, and
// so needs none.
import { fileURLToPath } from 'node:url';
import base from '../../jest.config.js';

const CONNECTIONS = ['clients', 'failovers'];
const EXACT_COUNTS = ['workers', 'outages', 'running'];

/** The files that run on each client. The others test the scripts, which are the same on all. */
const FILES = {
  'redis 6': ['*'],
  'redis 5': [...CONNECTIONS, 'clusters'],
  'ioredis 6': [...CONNECTIONS, ...EXACT_COUNTS, 'sentinels', 'windows'],
  'ioredis 5': [...CONNECTIONS, ...EXACT_COUNTS, 'sentinels'],
};

const WHOLE_RUN = {
  testTimeout: base.testTimeout,
  testSequencer: '<rootDir>/test/redis/sequencer.cjs',
  // Many tests spend their time waiting for a server, so there are more workers than a small machine has cores.
  maxWorkers: 6,
};
const shared = Object.fromEntries(Object.entries(base).filter(([name]) => !(name in WHOLE_RUN)));

export default {
  ...WHOLE_RUN,
  rootDir: '../..',
  globalSetup: '<rootDir>/test/redis/bundle-worker.js',
  projects: Object.entries(FILES).map(([client, names]) => ({
    ...shared,
    displayName: client,
    globals: { CLIENT: client },
    rootDir: fileURLToPath(new URL('../..', import.meta.url)),
    roots: ['<rootDir>/test/redis'],
    testMatch: names.map((name) => `**/${name}.test.ts`),
    transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
    moduleNameMapper: {
      '^rxjs-knife$': '<rootDir>/dist/cjs/index.js',
      '^\\.\\./\\.\\./src/(.*)$': '<rootDir>/dist/cjs/$1',
      ...base.moduleNameMapper,
    },
  })),
};
