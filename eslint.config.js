import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way: knife → views, operators and switch → core → algorithms. Operators bring views/plugins. */
const layer = (folder, ...forbidden) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: ['rxjs/*', ...forbidden] }] },
});

const folders = (...names) => names.map((name) => `**/${name}/**`);

export default defineConfig(
  globalIgnores(['**/dist/', '**/.angular/', 'coverage/']),
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.jsx'],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A type parameter called `_` only sets one overload apart from another.
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_$' }],
      // A stage's `next` and `complete` are closures, and taking them out of the observer is what makes fusing fast.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  layer('algorithms', 'rxjs', ...folders('core', 'operators', 'switch', 'views', 'knife')),
  layer('core', ...folders('operators', 'switch', 'views', 'knife')),
  layer('operators', ...folders('switch', 'knife'), '**/views/*', '!**/views/plugins'),
  layer('switch', ...folders('operators', 'views', 'knife')),
  layer('views', ...folders('operators', 'switch', 'knife')),
  layer('knife'),
  layer('redis', ...folders('switch', 'views', 'knife')),
  layer('angular', '@angular/*', '!@angular/core', '@angular/core/*', ...folders('operators', 'switch', 'views')),
);
