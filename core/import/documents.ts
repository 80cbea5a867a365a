// The way from files to whatever is read from their tables.
import { badInput } from '../errors.ts';
import { minBy } from '../math/arrays.ts';
import type { Document } from './1-table/read-table.ts';
import { type MappingQuestion, type Question, Unanswered } from './settings/settings.ts';

export type Documents = AsyncIterable<Document> | Iterable<Document>;

export interface Questions {
  readonly questions: readonly Question[];
}

export async function orQuestions<T>(reading: Promise<T>): Promise<T | Questions> {
  return reading.catch((error: unknown) => {
    if (error instanceof Unanswered) return { questions: [error.question] };
    throw error;
  });
}

/** `read` gives a reason for a README or a stray table. That is an error only if the files hold nothing else. */
export async function readEach<T extends object>(
  documents: Documents,
  read: (document: Document) => T | string,
): Promise<{ readings: T[]; strays: Error[] }> {
  const readings: T[] = [];
  const strays: Error[] = [];
  for await (const document of documents) {
    let stray: Error;
    try {
      const outcome = read(document);
      if (typeof outcome !== 'string') {
        readings.push(outcome);
        continue;
      }
      stray = badInput(outcome);
    } catch (error) {
      if (!mappingAsked(error)) throw error;
      stray = error as Unanswered;
    }
    if (!document.isAmongOthers) throw stray;
    strays.push(stray);
  }
  if (readings.length > 0) return { readings, strays };
  const nearest = minBy(strays, (stray) => mappingAsked(stray)?.missing.length ?? Infinity);
  throw nearest ?? badInput('There are no files to import.');
}

export function mappingAsked(error: unknown): MappingQuestion | null {
  return error instanceof Unanswered && error.question.topic === 'mapping' ? error.question : null;
}

export function shortList(names: readonly string[]): string {
  return names.slice(0, 6).join(', ') + (names.length > 6 ? ', …' : '');
}
