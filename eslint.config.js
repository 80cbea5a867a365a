import { builtinModules } from 'node:module';
import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

const layers = (names) => `^(#|(\\.\\.?/)*\\.\\./)(${names})/`;
const ban = (regex, message, allowTypeImports = false) => ({ regex, message, allowTypeImports });
/** The import rule does not look at `import()`, so the same bans are also written as selectors. */
const dynamicBan = ({ regex, message }) => ({
  selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
  message,
});
const imports = (files, patterns, ...syntax) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': ['error', ...patterns.map(dynamicBan), ...syntax],
  },
});

const noElectron = ban('^electron(/|$)', "Only electron/shell may import 'electron'.");
const noShell = ban('(^|/)shell/', 'Nothing depends on the shell.', true);
const noSqlite = ban('^better-sqlite3$', 'SQL lives in db/.');
const noNode = ban(
  `^node:|^(node-worker-threads-pool|${builtinModules.join('|')})$`,
  'This layer must not depend on Node.',
);
const backEnd = ban(layers('renderer|test'), 'The back end does not import the renderer or tests.');
const noClock = {
  selector: "NewExpression[callee.name='Date'][arguments.length=0]",
  message: 'core has no clock.',
};

export default ts.config(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { projectService: true, parser: ts.parser, extraFileExtensions: ['.vue'] },
    },
    rules: {
      eqeqeq: 'error',
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['**/*.js', 'packaging/**', 'wasm/**', 'test/**'],
    extends: [ts.configs.disableTypeChecked],
    languageOptions: { parserOptions: { projectService: false } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  imports(
    ['core/**'],
    [ban(layers('db|electron|renderer|test'), 'core imports only core.'), noNode, noElectron, noSqlite],
    noClock,
  ),
  // The renderer runs these, so they must not bring the numerics with them.
  imports(
    ['core/results/**'],
    [
      ban(
        '^(?!\\./|\\.\\./(format|math/arrays|backtest/outcome|hedging/plan/leg-cost)\\.ts$)',
        'Columns take types, and a few small modules.',
        true,
      ),
    ],
    noClock,
  ),
  {
    // The usual rule cannot see that a function in an annotated tuple is typed.
    files: ['core/results/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  imports(['db/**'], [ban(layers('electron|renderer|test'), 'db imports only core.'), noElectron]),
  imports(['electron/**'], [backEnd, noElectron, noShell, noSqlite]),
  imports(['electron/shell/**'], [backEnd, noSqlite]),
  imports(
    ['electron/workers/**'],
    [backEnd, ban(layers('db'), 'Workers do not touch storage.', true), noElectron, noShell, noSqlite],
  ),
  imports(
    ['renderer/**'],
    [
      ban(layers('db|test'), 'The renderer reaches data through the API.'),
      ban(
        `${layers('core|electron')}(?!(format|errors)\\.ts$|results/)`,
        'The renderer takes only types, core/format.ts, core/errors.ts and core/results/.',
        true,
      ),
      noNode,
      noElectron,
      noSqlite,
    ],
  ),
  {
    files: ['core/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        'process',
        'Buffer',
        'window',
        'document',
        'performance',
        'setTimeout',
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'core has no clock.' },
        { object: 'Temporal', property: 'Now', message: 'core has no clock.' },
        { object: 'Math', property: 'random', message: 'Use a seeded generator.' },
      ],
    },
  },
);
