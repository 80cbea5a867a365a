import { badInput } from '../errors.ts';
import { type Documents, mappingAsked, readEach, shortList } from './documents.ts';
import { type FillFile, fillsIn, type FillsRequest } from './positions/fill-file.ts';
import { findSection } from './positions/sections.ts';

/** A book, positions or fills, from the one table of them that a file, workbook or archive holds. */
export async function readPositions(documents: Documents, request: FillsRequest): Promise<FillFile> {
  const { readings, strays } = await readEach(documents, (document) => findSection(document, request));
  // A table that lacks just one column is more likely misspelt than a stray.
  const misspelt = strays
    .flatMap((stray) => mappingAsked(stray) ?? [])
    .filter(({ missing }) => missing.length <= 1);
  const names = [...readings.map(({ name }) => name), ...misspelt.map(({ file }) => file)];
  if (names.length === 1) return fillsIn(readings[0], request);
  throw badInput(
    `There are ${names.length} such tables: ${shortList(names)}. Save each as a file of its own.`,
  );
}
