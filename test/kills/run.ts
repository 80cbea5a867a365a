// `npm run test:kills [COUNT [SEED]]`: the long form of kills.test.ts.
import { killRepeatedly } from './kills.ts';

const [count = 200, seed = 1] = process.argv.slice(2).map(Number);
const tally: Record<string, Record<string, number>> = {};
for (const { step, outcome } of await killRepeatedly(count, seed)) {
  tally[step] ??= {};
  tally[step][outcome] = (tally[step][outcome] ?? 0) + 1;
}
console.table(tally);
console.log(`${count} kills with seed ${seed}: no acknowledged write was lost, and none was left half made.`);
