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
};

/** With `isolatedModules`, files are compiled but not type-checked. */
export const transform = (isolatedModules) => ({
  // JavaScript too, for the modules that tests share with plain Node processes.
  '\\.[jt]s$': ['ts-jest', { tsconfig: { ...tsconfig, isolatedModules } }],
});

const project = (displayName, testMatch, isolatedModules) => ({
  displayName,
  testMatch,
  roots: ['<rootDir>/src', '<rootDir>/test'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: transform(isolatedModules),
});

export default {
  // Generous, since a slow machine must not fail a test: speed is for the benchmarks to judge.
  testTimeout: 300_000,
  projects: [
    project('behaviour', ['**/*.test.ts', '!**/test/{types,installed,redis}/**'], true),
    // Here a type error fails the test.
    project('types', ['**/test/types/*.test.ts'], false),
  ],
};
