import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // By default a two-core machine would run one file at a time.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    globalSetup: 'test/support/global-setup.ts',
    // Generous on purpose: these only stop a hang. Speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
    // Node runs the source as it is; Vite's module wrappers would slow the numeric loops severalfold.
    experimental: { viteModuleRunner: false },
  },
});
