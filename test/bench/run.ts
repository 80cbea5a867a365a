// `npm run bench [name...]` runs each `*.bench.ts` here, whose default export resolves to its figures.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import type { Figure } from './bench.ts';

const wanted = process.argv.slice(2);
const files = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.bench.ts'))
  .filter((file) => wanted.length === 0 || wanted.includes(file.replace('.bench.ts', '')));

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
console.log('| Work | Measured | Target | Met |\n| --- | --- | --- | --- |');
for (const file of files) {
  const figures: Figure[] = await (await import(`./${file}`)).default();
  for (const { work, measured, target, met } of figures) {
    console.log(`| ${work} | ${measured} | ${target} | ${met === null ? '' : met ? 'yes' : '**no**'} |`);
  }
}
