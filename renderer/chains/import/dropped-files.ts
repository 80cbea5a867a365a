/** A file from a drop or a picker, with the folders above it. */
export interface FoundFile {
  readonly path: string;
  readonly file: File;
}

/** Call it while the drop event is being handled: the browser empties `transfer` afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<FoundFile[]> {
  const loose = [...transfer.files].map((file) => ({ path: file.name, file }));
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.some((entry) => entry.isDirectory) ? filesUnder(entries) : loose;
}

async function filesUnder(entries: readonly FileSystemEntry[]): Promise<FoundFile[]> {
  const found: FoundFile[] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      found.push({ path: entry.fullPath.slice(1), file });
      continue;
    }
    // A folder is listed in batches, the last of which is empty.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch())
      found.push(...(await filesUnder(batch)));
  }
  return found;
}
