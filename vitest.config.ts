import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Those that need a build or a browser, or that take long. */
const SLOW = [
  'test/{db,e2e,kills,project}/**',
  'test/electron/{cli,desk,reports,shell,web}/**',
  'test/electron/faults.test.ts',
  'test/core/{lab/paper,import/mutation,import/resaved,models/heston}.test.ts',
  'test/core/simulation/{heston-world,moving-market,simulation}.test.ts',
  'test/**/real-*',
];

/** It installs the app on this machine, so it runs only when it is asked for. */
const DEB = 'test/installs/deb.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'deb' ? [DEB] : ['test/**/*.test.ts'],
    exclude: mode === 'deb' ? [] : [DEB, ...(mode === 'quick' ? SLOW : [])],
    // Starting a process for each file would be much of a quick run.
    isolate: mode !== 'quick',
    // By default a two-core machine would run one file at a time.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    globalSetup: [
      'test/support/global-setup.ts',
      ...(mode === 'quick' ? [] : ['test/support/browser-setup.ts', 'test/support/electron/setup.ts']),
    ],
    // Generous on purpose: these only stop a hang. Speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
    // Node runs the source as it is; Vite's module wrappers would slow the numeric loops severalfold.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
}));
