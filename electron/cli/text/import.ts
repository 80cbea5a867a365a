import { formatCount, formatNumber } from '#core/format.ts';
import { sumOf } from '#core/math/arrays.ts';
import { type ColumnOf, DECIMAL, WHOLE } from '#core/results/columns.ts';
import type { SnapshotSummary } from '#db/snapshots.ts';
import type { ImportedSnapshot, ImportReport } from '../../desk/import/import-files.ts';
import { labelled } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';

const FAULTS_SHOWN = 10;
/** More snapshots than this are summed up. */
const LINES_SHOWN = 12;

const nameOf = (one: SnapshotSummary): string => labelled(one.underlying, one);

function snapshotColumns<Row extends SnapshotSummary>(spotOf: (row: Row) => number | null): ColumnOf<Row>[] {
  return [
    ['Id', 'text', (one) => one.id],
    ['Underlying', 'text', nameOf],
    ['Date', 'date', (one) => one.date],
    ['Spot', DECIMAL, spotOf],
    ['Series', WHOLE, (one) => one.seriesCount],
    ['Quotes', WHOLE, (one) => one.quoteCount],
  ];
}

export function snapshotsText(snapshots: readonly SnapshotSummary[]): string {
  if (snapshots.length === 0) return 'No snapshots are stored. Add some with "spandesk import FILE".';
  const sourceOf = ({ sources }: SnapshotSummary): string =>
    sources.length === 1 ? sources[0].name : formatCount(sources.length, 'file');
  return tableText(snapshots, [...snapshotColumns((one) => one.statedSpot), ['From', 'text', sourceOf]]);
}

function statusOf({ isNew, replaces, spotSource }: ImportedSnapshot): string {
  const status = replaces !== null ? `replaces ${replaces}` : isNew ? 'new' : 'already stored';
  return spotSource === 'parity' ? `${status}; spot inferred` : status;
}

function historyText(snapshots: readonly ImportedSnapshot[]): string {
  const rows = [...Map.groupBy(snapshots, nameOf)].map(([name, own]) => {
    const dates = [...new Set(own.map(({ date }) => date))].sort();
    const statuses = Map.groupBy(own, ({ isNew, replaces }) =>
      replaces !== null ? 'joined or corrected' : isNew ? 'new' : 'already stored',
    );
    const counts = [...statuses].map(([status, { length }]) => `${formatNumber(length, 0)} ${status}`);
    return { name, own, dates, counts };
  });
  const history = tableText(rows, [
    ['Underlying', 'text', ({ name }) => name],
    ['From', 'date', ({ dates }) => dates[0]],
    ['To', 'date', ({ dates }) => dates.at(-1)],
    ['Days', WHOLE, ({ dates }) => dates.length],
    ['Quotes', WHOLE, ({ own }) => sumOf(own, ({ quoteCount }) => quoteCount)],
    ['Snapshots', 'text', ({ counts }) => counts.join(', ')],
  ]);
  return `${history}\n"spandesk snapshots" lists them with their ids.`;
}

export function importText({ snapshots, skipped, skippedCounts, unusedColumns }: ImportReport): string {
  const columns = snapshotColumns((one: ImportedSnapshot) => one.spot);
  const counts = skippedCounts.map(
    ({ count, description }) => `  ${formatCount(count, 'row')} ${description}`,
  );
  const faults = skipped
    .filter(({ cause }) => cause === 'unreadable' || cause === 'conflicting' || cause === 'text')
    .slice(0, FAULTS_SHOWN)
    .map(({ file, line, reason }) => `  ${file}, line ${line}: ${reason}`);
  const leftOut = counts.length > 0 ? ['', 'Left out (--json lists the lines):', ...counts, ...faults] : [];
  const table =
    snapshots.length > LINES_SHOWN
      ? historyText(snapshots)
      : tableText(snapshots, [...columns, ['Status', 'text', statusOf]]);
  const unused = unusedColumns.length > 0 ? ['', `Columns not used: ${unusedColumns.join(', ')}.`] : [];
  return [table, ...unused, ...leftOut].join('\n');
}
