import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import protocols from './scripts/lint/protocols.js';

const TESTS = ['**/*.test.ts', 'test/**/*.ts'];

/** Imports run one way: designer → viewer → shared ← runtime-host. */
function layer(folder, forbidden) {
  const patterns = [
    { regex: forbidden, message: `${folder} may not import this; see docs/architecture.md.` },
  ];
  return {
    files: [`${folder}/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: TESTS, extends: [typescript.configs.recommended] },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['runtime-host/tsconfig.json', 'viewer/tsconfig.json', 'designer/tsconfig.json'],
      },
    },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    // Lit calls a template's listeners with the element as `this`.
    files: ['**/mnemo-*.ts'],
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
  { files: ['viewer/language/generated/*'], linterOptions: { reportUnusedDisableDirectives: 'off' } },
  layer('shared', '^node:|/(viewer|designer|runtime-host)/'),
  layer('viewer', '^node:|/(designer|runtime-host)/'),
  layer('designer', '^node:|/runtime-host/'),
  layer('runtime-host', '/(viewer|designer)/'),
  protocols,
);
