// The way from files to whatever is read from their tables.
import { badInput } from '../errors.ts';
import { minBy } from '../math/arrays.ts';
import type { Document } from './1-table/read-table.ts';
import { type Question, Unanswered } from './settings/settings.ts';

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
): Promise<{ readings: T[]; strays: string[] }> {
  const readings: T[] = [];
  const strays: Error[] = [];
  for await (const document of documents) {
    let outcome: T | string | Unanswered;
    try {
      outcome = read(document);
    } catch (error) {
      if (!(error instanceof Unanswered && error.question.topic === 'mapping')) throw error;
      outcome = error;
    }
    const stray = typeof outcome === 'string' ? badInput(outcome) : outcome;
    if (!(stray instanceof Error)) readings.push(stray);
    else if (document.isAmongOthers) strays.push(stray);
    else throw stray;
  }
  if (readings.length > 0) return { readings, strays: strays.map(({ message }) => message) };
  throw minBy(strays, columnsLacked) ?? badInput('There are no files to import.');
}

function columnsLacked(stray: Error): number {
  return stray instanceof Unanswered && 'missing' in stray.question
    ? stray.question.missing.length
    : Infinity;
}

export function shortList(names: readonly string[]): string {
  return names.slice(0, 6).join(', ') + (names.length > 6 ? ', …' : '');
}
