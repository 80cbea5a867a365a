// The order of docs/architecture.md. Types count as imports, and nothing may import itself in a circle.

/** Within each folder, top first: a line imports only from the lines below it. */
const ORDER = {
  '': ['renderer', 'electron', 'db', 'core'],
  'electron/': ['shell cli', 'web', 'host', 'desk', 'workers', 'reports'],
  'core/': [
    'results',
    'accounts',
    'backtest lab',
    'tracking',
    'hedging',
    'risk simulation',
    'import',
    'market',
    'instruments',
    'models',
    'math',
  ],
  'core/tracking/': ['risk outcomes', 'events', 'portfolio', 'schedule marks', 'ledger'],
  'core/import/': ['positions', '4-snapshots', '3-rows', '2-columns', 'layouts settings', 'cells', '1-table'],
};

/** In these, the folder's own files put its subfolders together. In any other, the subfolders build on them. */
const ASSEMBLING = [
  ...['core/import', 'core/instruments', 'core/lab', 'core/tracking', 'db', 'renderer', 'renderer/chains'],
  ...['cli', 'desk', 'workers', 'reports', 'reports/subjects'].map((name) => `electron/${name}`),
].join('|');

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

const oneWay = Object.entries(ORDER).flatMap(([parent, lines]) => {
  const tiers = lines.map((line) => line.split(' '));
  return tiers.flatMap((tier, i) =>
    tier.flatMap((name) => {
      const barred = tiers
        .slice(0, i + 1)
        .flat()
        .filter((other) => other !== name);
      return barred.length === 0
        ? []
        : rule('one-way', { path: `^${parent}${name}/` }, { path: `^${parent}(${barred.join('|')})/` });
    }),
  );
});

export default {
  forbidden: [
    ...oneWay,
    rule('no-file-circle', {}, { circular: true }),
    { ...rule('no-folder-circle', {}, { circular: true }), scope: 'folder' },
    rule('no-import-of-assembler', { path: `^(${ASSEMBLING})/[^/]+/` }, { path: '^$1/[^/]+$' }),
    rule(
      'no-import-of-subfolder',
      { path: '^(.+)/[^/]+$', pathNot: `^(${ASSEMBLING})/[^/]+$` },
      { path: '^$1/[^/]+/' },
    ),
    rule('no-unresolved', {}, { couldNotResolve: true, path: '^[.#]', pathNot: '\\?asset$' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    exclude: 'node_modules',
    enhancedResolveOptions: { conditionNames: ['import', 'default'] },
  },
};
