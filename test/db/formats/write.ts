// `npm run build && node test/db/formats/write.ts` stores a database of the current format with every table in use.
// Run it once, as a format is released, and list it in stored.ts: the file then stands for what users have on their disks.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MIGRATIONS } from '#db/migrate.ts';
import { cli } from '#test/support/cli.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { PORTFOLIO, tradingDays } from '#test/support/trading-days.ts';

const { json } = cli();
const days = tradingDays();
await json(...days.import);
await json('terms', 3, '--close-time', '16:15');
await json('override', 2, '--rate', 0.04);
await json(...days.save);
await json('fills', PORTFOLIO, '--line', 2, '--fee', 12.5);
await json('simulate', PORTFOLIO, '--paths', 1000);
await json(...days.settle);
await json(...days.roll);
await json('cash', PORTFOLIO, '--amount', -250, '--note', 'Clearing fee');
await json('lab', '--preset', 'table-1');
await json('backtest', '--underlying', 'DEMO', '--moneyness', 1, '--target-days', 180);

const { file } = await json('backup', scratchDatabase());
const stem = join(import.meta.dirname, `format-${MIGRATIONS.length}`);
writeFileSync(`${stem}.db.gz`, gzipSync(readFileSync(file), { level: 9 }));
