import js from '@eslint/js';

import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/lint/layers.js';
import protocols from './scripts/lint/protocols.js';

const TESTS = ['**/*.test.ts', 'test/**/*.ts'];

const ROUTE_TYPES_ONLY = {
  regex: '/shared/api/',
  allowTypeImports: true,
  message: "Import only types from the table of routes: its values would bring zod into the viewer's bundle.",
};

const ONE_NAME_A_LINE = {
  selector: 'VariableDeclarator[id.type=ArrayPattern] > ArrayExpression:not(:has(> SpreadElement))',
  message: 'Declare each name on a line of its own.',
};

/** Imports run one way: designer → viewer → shared ← runtime-host. */
function layer(folder, forbidden, ...more) {
  const patterns = [
    { regex: forbidden, message: `${folder} may not import this; see docs/architecture.md.` },
    ...more,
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
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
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
    plugins: { layers },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-restricted-syntax': ['error', ONE_NAME_A_LINE],
      'layers/order': 'error',
      'layers/no-cycle': 'error',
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
  layer('viewer', '^node:|/(designer|runtime-host)/', ROUTE_TYPES_ONLY),
  layer('designer', '^node:|/runtime-host/'),
  layer('runtime-host', '/(viewer|designer)/'),
  protocols,
);
