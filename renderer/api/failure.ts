// An error in the desk's own terms: the labels and units of the fields in view, and its buttons.
import { type Cure, type ErrorRecord, type FieldName, type FieldPath, faultsText } from '#core/errors.ts';

export function failureText({ message, faults, cures = [] }: ErrorRecord): string {
  const cause = faults ? faultsText(faults, (field) => fieldInView(field) ?? spelledOut(field)) : message;
  return [cause, ...cures.flatMap(cureText)].join(' ');
}

const keysOf = (field: FieldPath): string[] => field.filter((key) => typeof key === 'string');

type Control = HTMLInputElement | HTMLSelectElement;

/**
 * An input's `name` is the end of its field's path, such as "costs.options", or "rungs.1.minStrike" in a repeated row.
 * The longest match wins. An open dialog hides the rest.
 */
function inputOf(field: FieldPath): Control | undefined {
  const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
  const paths = [field, keysOf(field)].map((keys) => `.${keys.join('.')}`);
  return [...scope.querySelectorAll<Control>('input[name], select[name]')]
    .filter(({ name }) => paths.some((path) => path.endsWith(`.${name}`)))
    .sort((a, b) => b.name.length - a.name.length)[0];
}

function fieldInView(field: FieldPath): FieldName | undefined {
  const input = inputOf(field);
  const label = input?.labels?.[0];
  const name = input?.ariaLabel ?? (label?.querySelector('span') ?? label)?.textContent.trim();
  return name ? { name, isPercent: input?.dataset.unit === 'percent' } : undefined;
}

/** Marks the fields that an error names, unfolding any panel that hides one. Returns what takes the marks off. */
export function markFields({ faults = [], cures = [] }: ErrorRecord): () => void {
  const named = [...faults, ...cures.filter((cure) => cure.kind === 'set')];
  const marked = named.flatMap((one) => {
    const input = inputOf(one.field);
    if (!input) return [];
    input.closest('details')?.setAttribute('open', '');
    const words = 'problem' in one ? faultsText([one], (field) => ({ ...fieldInView(field), name: '' })) : '';
    const box = input.closest<HTMLElement>('label.field') ?? input;
    box.dataset.fault = words.replace(/^: /, '');
    return [box];
  });
  return () => marked.forEach((box) => delete box.dataset.fault);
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
