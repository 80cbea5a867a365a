import { z } from 'zod';
import { DeskError } from '#core/errors.ts';

/** With `ask`, what is possible but unlikely stops a write with a `question`. Without, it comes back in `warnings`. */
export const asking = { ask: z.boolean().default(false) };

const MOST_ASKED = 6;

export function stopToAsk({ ask }: { readonly ask: boolean }, questions: readonly string[]): void {
  if (!ask || questions.length === 0) return;
  const more = questions.length > MOST_ASKED ? [`And ${questions.length - MOST_ASKED} more.`] : [];
  throw new DeskError('question', [...questions.slice(0, MOST_ASKED), ...more].join('\n'));
}
