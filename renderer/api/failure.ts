// An error in the desk's own terms: the labels and units of the fields in view, and its buttons.
import { type Cure, type ErrorRecord, type FieldName, type FieldPath, faultsText } from '#core/errors.ts';

export function failureText({ message, faults, cures = [] }: ErrorRecord): string {
  const cause = faults ? faultsText(faults, (field) => fieldInView(field) ?? spelledOut(field)) : message;
  return [cause, ...cures.flatMap(cureText)].join(' ');
}

const keysOf = (field: FieldPath): string[] => field.filter((key) => typeof key === 'string');

/** An input's `name` is the end of its field's path, such as "costs.options". An open dialog hides the rest. */
function fieldInView(field: FieldPath): FieldName | undefined {
  const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
  const path = `.${keysOf(field).join('.')}`;
  const input = [...scope.querySelectorAll<HTMLInputElement>('input[name]')].find(({ name }) =>
    path.endsWith(`.${name}`),
  );
  const label = input?.ariaLabel ?? input?.labels?.[0]?.textContent.trim();
  return label ? { name: label, isPercent: input?.dataset.unit === 'percent' } : undefined;
}

/** "request.maxLegs" reads "Max legs". */
function spelledOut(field: FieldPath): FieldName {
  const key = keysOf(field).at(-1) ?? 'value';
  const words = key === 'sigma' ? 'vol' : key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return { name: words[0].toUpperCase() + words.slice(1) };
}

function cureText(cure: Cure): string[] {
  if (cure.kind === 'restore') return ['To go back to a backup, choose Backup, then “Restore from backup…”.'];
  if (cure.kind === 'list') return [];
  if (cure.field.at(-1) === 'topUp') return ['“Top up…” does that.'];
  const field = fieldInView(cure.field);
  return field && cure.value !== undefined ? [`Set “${field.name}” to ${cure.value} if that is right.`] : [];
}
