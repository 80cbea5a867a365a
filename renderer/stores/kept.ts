import { effectScope, type Ref, ref, watch } from 'vue';
import { z } from 'zod';

// The page's security policy forbids the code that zod would otherwise generate.
z.config({ jitless: true });

const refs = new Map<string, Ref<unknown>>();

function read<T>(storage: Storage, key: string, schema: z.ZodType<T>): { data: T } | undefined {
  try {
    const text = storage.getItem(key);
    return text === null ? undefined : { data: schema.parse(JSON.parse(text)) };
  } catch {
    return undefined;
  }
}

/**
 * A draft or view setting that outlives its screen, a reload and a restart. A window keeps its own copy, so that no
 * other can wipe it, and a new window starts from the latest edit. What fails `schema` gives way to `initial`.
 */
export function kept<T>(key: string, schema: z.ZodType<T>, initial: NoInfer<T>): Ref<T> {
  if (refs.has(key)) return refs.get(key) as Ref<T>;
  const stored = read(sessionStorage, key, schema) ?? read(localStorage, key, schema);
  const value = ref(stored ? stored.data : initial) as Ref<T>;
  const text = (): string => JSON.stringify(value.value ?? null);
  sessionStorage.setItem(key, text());
  effectScope(true).run(() =>
    watch(text, (edited) => {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(key, edited);
    }),
  );
  refs.set(key, value);
  return value;
}

/** One of a few words, such as a tab: the first, until another is chosen. */
export function keptChoice<const T extends string>(key: string, choices: readonly T[]): Ref<T> {
  return kept(key, z.enum(choices) as z.ZodType<T>, choices[0]);
}

/** What a number box holds: null while it is blank. */
export const typedNumber: z.ZodType<number | null> = z.number().nullable();
