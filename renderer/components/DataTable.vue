<script setup lang="ts" generic="Row">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, onBeforeUnmount, onMounted, ref, watch } from 'vue';
import { formatAmount, UNKNOWN } from '#core/format.ts';
import { call } from '../api/client.ts';
import { exportFile } from '../calls/export.ts';
import PanelCard from './PanelCard.vue';
import type { Column } from './table.ts';
import { useStale } from './stale.ts';

const ROW_HEIGHT = 26;

const props = withDefaults(
  defineProps<{
    title: string;
    note?: string;
    columns: readonly Column<Row>[];
    rows: readonly Row[];
    /** A CSS length; longer tables scroll, drawing only the rows in view. */
    maxHeight?: string;
    rowClass?: (row: Row) => string | undefined;
    empty?: string;
    /** What the export's name adds to the title, where one table comes in several units or from several runs. */
    variant?: string;
    noExport?: boolean;
  }>(),
  { maxHeight: '420px', empty: 'Nothing to show.' },
);
defineSlots<{ actions?(): unknown; footer?(): unknown } & Record<string, (cell: { row: Row }) => unknown>>();

const isStale = useStale();
const scroller = ref<HTMLElement | null>(null);
const virtualizer = useVirtualizer(
  computed(() => ({
    count: props.rows.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  })),
);
const visible = computed(() =>
  virtualizer.value.getVirtualItems().filter((item) => item.index < props.rows.length),
);
const above = computed(() => visible.value[0]?.start ?? 0);
const below = computed(() => props.rows.length * ROW_HEIGHT - (visible.value.at(-1)?.end ?? 0));

const view = ref({ top: 0, height: 0 });
function measure(): void {
  view.value = { top: scroller.value?.scrollTop ?? 0, height: scroller.value?.clientHeight ?? 0 };
}
const resizes = new ResizeObserver(measure);
onMounted(() => resizes.observe(scroller.value!));
onBeforeUnmount(() => resizes.disconnect());

/** A scroll bar alone is easy to miss, and some systems hide it. */
const inView = computed(() => {
  const fitting = Math.round(view.value.height / ROW_HEIGHT) - 1;
  const count = props.rows.length;
  if (fitting < 1 || fitting >= count) return null;
  const last = Math.min(count, Math.round(view.value.top / ROW_HEIGHT) + fitting);
  return `Rows ${formatAmount(last - fitting + 1)}–${formatAmount(last)} of ${formatAmount(count)}`;
});

function text(column: Column<Row>, row: Row): string {
  const value = column.value(row);
  return column.format && typeof value !== 'string' ? column.format(value, row) : String(value ?? UNKNOWN);
}

function exportCsv(): Promise<void> {
  const columns = props.columns.filter((column) => !column.controls);
  const rows = props.rows.map((row) => columns.map((column) => column.value(row)));
  const header = columns.map(({ label, unit }) => (unit ? `${label}, ${unit}` : label));
  return exportFile(
    call('table/export', { name: [props.title, props.variant].join(' ').trim(), header, rows }),
  );
}

let isCentred = false;
function scrollToRow(index: number): void {
  isCentred = true;
  virtualizer.value.scrollToIndex(index, { align: 'center' });
}
// A panel that loads later can take height from the table, and must not push the centred row out of sight.
watch(
  () => virtualizer.value.scrollRect?.height,
  (height, before) => isCentred && height && before && scroller.value?.scrollBy(0, (before - height) / 2),
);

defineExpose({ scrollToRow });
</script>

<template>
  <PanelCard :title="title" :note="note" flush>
    <template #actions>
      <span v-if="inView" class="tag">{{ inView }}</span>
      <slot name="actions" />
      <button
        v-if="rows.length > 0 && !noExport"
        type="button"
        class="quiet"
        :disabled="isStale"
        :aria-label="`Export ${title} as CSV`"
        @click="exportCsv"
      >
        CSV
      </button>
    </template>
    <div
      ref="scroller"
      class="scroller"
      :style="{ maxHeight }"
      tabindex="0"
      role="group"
      :aria-label="`${title} rows`"
      @scroll.passive="measure"
    >
      <table v-if="rows.length > 0" :aria-label="title" :aria-rowcount="rows.length + 1">
        <thead>
          <tr>
            <th
              v-for="(column, i) in columns"
              :key="i"
              scope="col"
              :class="{ figure: column.format }"
              :title="column.hint"
            >
              <span :class="{ 'visually-hidden': column.controls }">{{ column.label }}</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-if="above > 0" aria-hidden="true" :style="{ height: `${above}px` }" />
          <tr
            v-for="{ index } in visible"
            :key="index"
            :class="rowClass?.(rows[index])"
            :aria-rowindex="index + 2"
          >
            <td
              v-for="(column, i) in columns"
              :key="i"
              :class="[{ figure: column.format || column.controls }, column.tone?.(rows[index])]"
            >
              <slot v-if="column.slot" :name="column.slot" :row="rows[index]" />
              <template v-else>{{ text(column, rows[index]) }}</template>
            </td>
          </tr>
          <tr v-if="below > 0" aria-hidden="true" :style="{ height: `${below}px` }" />
        </tbody>
      </table>
      <p v-else class="muted empty">{{ empty }}</p>
    </div>
    <div v-if="$slots.footer" class="footer small"><slot name="footer" /></div>
  </PanelCard>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow: auto;
  outline-offset: -2px;
}
table {
  width: 100%;
  border-spacing: 0;
}
th,
td {
  height: 26px;
  padding: 0 6px;
  white-space: nowrap;
  text-align: left;
  border-top: 1px solid var(--line);
}
th:first-child,
td:first-child {
  padding-left: 12px;
}
th:last-child,
td:last-child {
  padding-right: 12px;
}
th {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--raised);
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
}
th[title] {
  cursor: help;
}
.figure {
  text-align: right;
}
tbody tr:hover {
  background: var(--raised);
}
tbody tr.selected {
  background: var(--accent-wash);
}
tbody tr.total {
  font-weight: 650;
}
td :deep(:is(input, select, button)) {
  min-height: 22px;
  height: 22px;
  padding-block: 0;
  vertical-align: middle;
}
.empty {
  padding: 4px 12px 12px;
}
.footer {
  padding: 7px 12px;
  border-top: 1px solid var(--line);
  color: var(--muted);
}
</style>
