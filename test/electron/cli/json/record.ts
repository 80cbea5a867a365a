// Prints fields.txt for an installed command: node bin/node.js test/electron/cli/json/record.ts path/to/spandesk.js
import { cli } from '#test/support/cli.ts';
import { fieldsMet } from './tour.ts';

const { json } = cli(undefined, {}, [process.execPath, process.argv[2]]);
console.log((await fieldsMet((args) => json(...args))).join('\n'));
