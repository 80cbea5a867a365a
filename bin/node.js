// `node bin/node.js SCRIPT…` runs a development script under the bundled Node if the machine's is older.
// npm's own link to that Node cannot be relied on: npm 10 removes it while skipping the other platforms' packages.
import { endLike, runProgram, underSuitableNode } from './runtime.js';

await underSuitableNode(async () =>
  endLike(await runProgram(process.execPath, process.argv.slice(2), { stdio: 'inherit' })),
);
