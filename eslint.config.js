import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way: knife → operators and switch → core → algorithms. */
const layer = (folder, ...forbidden) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: ['rxjs/*', ...forbidden] }] },
});

export default defineConfig(
  globalIgnores(['**/dist/', '**/.angular/', 'coverage/']),
  js.configs.recommended,
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A stage's `next` and `complete` are closures, and taking them out of the observer is what makes fusing fast.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  layer('algorithms', 'rxjs', '**/core/**', '**/operators/**', '**/switch/**', '**/knife/**'),
  layer('core', '**/operators/**', '**/switch/**', '**/knife/**'),
  layer('operators', '**/switch/**', '**/knife/**'),
  layer('switch', '**/operators/**', '**/knife/**'),
  layer('knife'),
);
