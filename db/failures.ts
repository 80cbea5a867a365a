import { DeskError, toSet } from '#core/errors.ts';

/** Where the copies made before an upgrade or a restore are kept. */
export function backupFolderOf(file: string): string {
  return `${file}.backups`;
}

type Refusal = Pick<DeskError, 'cures' | 'cause'> & { readonly advice?: string };

/** A file that this release must not use as its database. */
export class RefusedFile extends DeskError {
  /** Completes "The file …". */
  readonly reason: string;

  constructor(file: string, reason: string, { advice = '', cures = [], cause }: Refusal) {
    const message = `The file ${file} ${reason}. It was left as it is. ${advice}Automatic copies, if any, are in ${backupFolderOf(file)}.`;
    super('storage', message, { cause, cures: [...cures, { kind: 'restore', database: file }] });
    this.reason = reason;
  }
}

export function damagedFile(file: string, cause?: unknown): RefusedFile {
  return new RefusedFile(file, 'is damaged', { cause });
}

export function foreignFile(file: string): RefusedFile {
  const advice = 'Choose another file. If it used to be your database, it is damaged. ';
  return new RefusedFile(file, 'is not a Spandesk database', { advice, cures: [toSet('db')] });
}

export function newerFile(file: string, format: number, known: number): RefusedFile {
  const reason = `comes from a newer Spandesk (format ${format}; this release reads up to ${known})`;
  return new RefusedFile(file, reason, { advice: 'Upgrade Spandesk. ' });
}

export function errorCodeOf(error: unknown): string {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : '';
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCodeOf(error));
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)$/, 'the disk is full. Free some space and try again'],
  [
    /^(SQLITE_(READONLY|PERM|CANTOPEN)|EROFS$|EACCES$|EPERM$)/,
    'the file or its folder is read-only or closed to you. Allow writing there, or choose another place',
  ],
  [
    /^(SQLITE_(BUSY|LOCKED|PROTOCOL)|EBUSY$)/,
    'another program is keeping it locked. Let that finish, or close it, and try again',
  ],
  [
    /^(SQLITE_IOERR|EIO$|EFBIG$)/,
    'the disk failed to read or write it, and may be full or over its quota. Check the disk and try again',
  ],
  [/^(ENOTDIR|EEXIST|ENOENT|ENAMETOOLONG)$/, 'its folder is missing or is not a folder. Check the path'],
  [/^EISDIR$/, 'it is a folder. Name a file'],
];

/** What SQLite or the file system said about `file`, in the user's words. Any other error is returned as it is. */
export function explainStorageFailure(error: unknown, file: string): unknown {
  const code = errorCodeOf(error);
  if (isDamage(error)) return damagedFile(file, error);
  const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1];
  if (!cause) return error;
  const message = `Could not use ${file}: ${cause} (${code}). What was saved before is safe.`;
  return new DeskError('storage', message, { cause: error });
}

export function lockedFile(file: string): unknown {
  return explainStorageFailure({ code: 'SQLITE_BUSY' }, file);
}

/** Runs `work` on `file`, with its storage failures explained. */
export function onFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainStorageFailure(error, file);
  }
}
