import { badInput } from '../errors.ts';
import { type Documents, readEach, shortList } from './documents.ts';
import { type FillFile, fillsIn, type FillsRequest } from './positions/fill-file.ts';
import { findSection } from './positions/sections.ts';

/** A book, positions or fills, from the one table of them that a file, workbook or archive holds. */
export async function readPositions(documents: Documents, request: FillsRequest): Promise<FillFile> {
  const { readings } = await readEach(documents, (document) => findSection(document, request));
  if (readings.length === 1) return fillsIn(readings[0], request);
  const names = shortList(readings.map(({ name }) => name));
  throw badInput(`There are ${readings.length} such tables: ${names}. Save each as a file of its own.`);
}
