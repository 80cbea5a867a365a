import { shallowReactive, watch } from 'vue';
import type { IncomingFile } from '#core/files.ts';
import type { RecordOptions } from '#core/import/settings/settings.ts';

interface TableFile {
  file: IncomingFile | null;
  options: RecordOptions;
  readonly choose: (file: IncomingFile) => void;
}

/** A chosen file, which is read again whenever the user changes how. */
export function useTableFile(read: (file: IncomingFile, options: RecordOptions) => Promise<void>): TableFile {
  const table: TableFile = shallowReactive({
    file: null,
    options: {},
    choose: (file) => Object.assign(table, { file, options: {} }),
  });
  watch(table, ({ file, options }) => file && read(file, options));
  return table;
}
