const compilerOptions = { module: 'commonjs', moduleResolution: 'bundler', rootDir: '.', types: ['jest', 'node'] };

const project = (displayName, testMatch, isolatedModules) => ({
  displayName,
  testMatch,
  roots: ['<rootDir>/src', '<rootDir>/test'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        tsconfig: {
          ...compilerOptions,
          target: 'ES2022',
          strict: true,
          useDefineForClassFields: false,
          skipLibCheck: true,
          isolatedModules,
        },
      },
    ],
  },
});

export default {
  // Generous, since a slow machine must not fail a test: speed is for the benchmarks to judge.
  testTimeout: 300_000,
  projects: [
    project('behaviour', ['**/*.test.ts', '!**/test/types/**'], true),
    // Here a type error fails the test.
    project('types', ['**/test/types/*.test.ts'], false),
  ],
};
