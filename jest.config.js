const tsconfig = {
  target: 'ES2022',
  module: 'commonjs',
  moduleResolution: 'bundler',
  rootDir: '.',
  types: ['jest', 'node'],
  strict: true,
  useDefineForClassFields: false,
  skipLibCheck: true,
  allowJs: true,
  isolatedModules: true,
};

/** It compiles each file alone, and checks no types. JavaScript too, for what tests share with plain Node processes. */
export const transform = () => ({ '\\.[jt]s$': ['ts-jest', { tsconfig }] });

export default {
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: ['**/*.test.ts', '!**/test/{angular,installed,redis}/**'],
  transform: transform(),
  moduleNameMapper: {
    '^(\\.{1,2}/.*)\\.js$': '$1',
    // Each test file loads RxJS anew, which is much quicker from its bundle than from its 200 modules.
    '^rxjs$': '<rootDir>/node_modules/rxjs/dist/bundles/rxjs.umd.js',
    '^rxjs/testing$': '<rootDir>/test/support/rxjs-testing.cjs',
    '^typescript$': '<rootDir>/test/support/typescript.cjs',
  },
  testSequencer: '<rootDir>/test/support/building-sequencer.cjs',
  testEnvironment: '<rootDir>/test/support/environment.cjs',
  testEnvironmentOptions: { tsconfig },
  setupFilesAfterEnv: ['<rootDir>/test/support/check-types.ts'],
  // Reading a global is slow in Jest's sandbox, so each module is handed those that loops use.
  sandboxInjectedGlobals: ['Array', 'Infinity', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Set', 'Symbol'],
  // By default Jest leaves a core free, which is half of a small machine.
  maxWorkers: '100%',
  // Generous, since a slow machine must not fail a test: speed is for the benchmarks to judge.
  testTimeout: 300_000,
};
