// Scripts depend on a command's JSON, so it holds the fields that are named in this folder and no others.

/**
 * The fields of an object, or of each object in a list: names with spaces between them, or what `fields` returns.
 * The name `*` stands for each key of a record whose keys are data, such as methods.
 */
type Fields = string | { readonly [name: string]: Fields | true };

type Names<Text> = Text extends `${infer First}\n${infer Rest}`
  ? Names<First> | Names<Rest>
  : Text extends `${infer First} ${infer Rest}`
    ? Names<First> | Names<Rest>
    : Exclude<Text, ''>;

type Plain<Text> = Record<Names<Text> & string, true>;

/** `names` hold plain values or lists of them; `parts` hold objects, and may spread other fields. */
export function fields<
  Text extends string,
  const Parts extends Exclude<Fields, string> = Record<never, true>,
>(names: Text, parts?: Parts): Plain<Text> & Parts {
  const plain = Object.fromEntries(names.split(/\s+/).map((name) => [name, true]));
  return { ...plain, ...parts } as Plain<Text> & Parts;
}

type ObjectsIn<T> = T extends readonly (infer Item)[] ? ObjectsIn<Item> : Extract<T, object>;
type ValueAt<T, Name> = T extends unknown ? T[(Name extends '*' ? keyof T : Name) & keyof T] : never;

/** The paths that `T` lacks, and those that would print a whole object or find none. */
type Misfits<T, F, Path extends string> = [T] extends [never]
  ? Path
  : F extends true
    ? [ObjectsIn<T>] extends [never]
      ? never
      : Path
    : F extends string
      ? Misfits<T, Plain<F>, Path>
      : { [N in keyof F & string]: Misfits<ValueAt<ObjectsIn<T>, N>, F[N], `${Path}.${N}`> }[keyof F &
          string];

declare const isPublic: unique symbol;
export type PublicJson = { readonly [isPublic]: true };

/** The named fields of `value`. It does not compile if one of them is missing from the value's type. */
export function publish<T, const F extends Fields>(
  value: T,
  named: F & NoInfer<[Misfits<T, F, ''>] extends [never] ? unknown : { misfits: Misfits<T, F, ''> }>,
): PublicJson {
  return pick(value, named) as PublicJson;
}

function pick(value: unknown, named: Fields | true): unknown {
  if (named === true || typeof value !== 'object' || value === null) return value;
  const wanted: Exclude<Fields, string> = typeof named === 'string' ? fields(named) : named;
  if (Array.isArray(value)) return value.map((item) => pick(item, wanted));
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, item]) => {
      const inner = wanted[name] ?? wanted['*'];
      return inner ? [[name, pick(item, inner)]] : [];
    }),
  );
}
