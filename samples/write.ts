// `node samples/write.ts` rewrites the sample file from the generator.
import { writeFileSync } from 'node:fs';
import { sampleDates, sampleSnapshot } from '#core/market/sample/history.ts';
import { cboeCsv } from './cboe-csv.ts';

writeFileSync(new URL('demo_quotedata.csv', import.meta.url), cboeCsv(sampleSnapshot(sampleDates()[0])));
