import { badInput, type Cure, toSet } from '#core/errors.ts';
import type { Questions } from '#core/import/documents.ts';
import type { Question } from '#core/import/settings/settings.ts';

const LISTED: readonly Question['topic'][] = [
  'expiryDay',
  'type',
  'encoding',
  'datesFrom',
  'dateOrder',
  'decimalMark',
];

/** For callers that cannot be asked: the questions as one error, with the inputs that answer them. */
export function answered<T extends object>(outcome: T | Questions): T {
  if (!('questions' in outcome)) return outcome;
  throw badInput(outcome.questions.map(textOf).join('\n'), ...outcome.questions.flatMap(curesOf));
}

function textOf(question: Question): string {
  if (question.topic === 'mapping')
    return `${question.message} Its columns are: ${question.columns.slice(0, 60).join(', ')}. If it is the right file, name them.`;
  const { topic, message, choices } = question;
  return LISTED.includes(topic) && choices.length > 0
    ? `${message} The choices are ${choices.join(', ')}.`
    : message;
}

function curesOf(question: Question): Cure[] {
  if (question.topic !== 'mapping') return [toSet(question.topic, question.likely ?? undefined)];
  const offers = Object.entries(question.offered).map(([field, value]): Cure => ({
    kind: 'set',
    field: ['mapping', field],
    value,
  }));
  return [...offers, { ...toSet('mapping'), instead: true }];
}
