import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { scratchDatabase } from '#test/support/scratch.ts';

/** Each has its files here. */
export const RELEASED_FORMATS = [1, 2];

export const storedBytes = (name: string) => readFileSync(new URL(name, import.meta.url));

/** A fresh copy, such as of `format-1`. */
export function storedDatabase(stem: string) {
  const file = scratchDatabase();
  writeFileSync(file, gunzipSync(storedBytes(`${stem}.db.gz`)));
  return file;
}
