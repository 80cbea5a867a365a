import { createRequire } from 'node:module';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

const { resolve } = createRequire(import.meta.url);

// Every library is bundled but package.json's `dependencies`, which hold files that are not JavaScript.
const license = { fileName: 'licenses.md' };

export default defineConfig({
  main: {
    resolve: {
      alias: {
        // Under Node, pdfkit's Unicode tables are read from a file beside their module. This variant holds them.
        '#binary-trie': resolve('./node_modules/unicode-properties/binaryTrie.browser.js'),
        // Its CommonJS build, because the other declares a `require`, and electron-vite adds a second.
        fflate: resolve('fflate'),
      },
    },
    build: {
      license,
      rolldownOptions: {
        input: {
          shell: 'electron/shell/main.ts',
          desk: 'electron/host/desk-main.ts',
          worker: 'electron/workers/worker.ts',
          cli: 'electron/cli/main.ts',
        },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: { input: { preload: 'electron/shell/preload.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      license,
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 900,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});
