<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { IncomingFile } from '#core/files.ts';
import type { Field, Wanted } from '#core/import/positions/headings.ts';
import type { RecordOptions } from '#core/import/settings/settings.ts';
import { useCall } from '../calls/use-call.ts';
import FormField from '../components/FormField.vue';

/** Which column of a book, positions or fills is which. It opens by itself when it is `needed`. */
const props = defineProps<{ file: IncomingFile; wanted: Wanted; needed: boolean }>();
const options = defineModel<RecordOptions>({ required: true });

type Labels = Partial<Record<Field, string>>;

const OF_BOOK: Labels = {
  type: 'Type',
  strike: 'Strike',
  expiry: 'Expiry',
  quantity: 'Quantity',
  side: 'Buy or sell',
  root: 'Root',
};
const OF_POSITIONS: Labels = {
  ...OF_BOOK,
  symbol: 'Symbol',
  underlying: 'Underlying',
  multiplier: 'Contract size',
  book: 'Target or hedge',
  price: 'Price',
};
const LABELS: Record<Wanted, Labels> = {
  book: OF_BOOK,
  positions: OF_POSITIONS,
  fills: { date: 'Trade date', ...OF_POSITIONS, commission: 'Commission', fee: 'Fee', id: 'Fill id' },
};

const found = useCall('import/columns');
watch(
  () => props.file,
  (file) => found.run({ file, wanted: props.wanted }),
  { immediate: true },
);

const isOpen = ref(false);
watch(
  () => props.needed,
  (needed) => (isOpen.value ||= needed),
  { immediate: true },
);

/** A column that was only offered is not read until the user takes it, and a mapped one has no other meaning. */
function columnOf(field: Field): string {
  const { mapping = {} } = options.value;
  const guessed = found.data?.offered[field] ? '' : (found.data?.likely[field] ?? '');
  return mapping[field] ?? (Object.values(mapping).includes(guessed) ? '' : guessed);
}

const offers = computed(() => {
  const { mapping = {} } = options.value;
  const offered = Object.entries(found.data?.offered ?? {}) as [Field, string][];
  return offered.filter(([field, column]) => !(field in mapping) && !Object.values(mapping).includes(column));
});
const offerText = computed(() =>
  offers.value
    .map(([field, column]) => `${column} as ${LABELS[props.wanted][field]?.toLowerCase()}`)
    .join(', '),
);

function map(pairs: readonly (readonly [Field, string])[]): void {
  options.value = { ...options.value, mapping: { ...options.value.mapping, ...Object.fromEntries(pairs) } };
}

const chosen = (event: Event): string => (event.target as HTMLSelectElement).value;

function spell(option: 'dateOrder' | 'decimalMark', event: Event): void {
  options.value = { ...options.value, [option]: chosen(event) || undefined };
}
</script>

<template>
  <details v-if="found.data" :open="isOpen" @toggle="isOpen = ($event.target as HTMLDetailsElement).open">
    <summary>Columns of {{ file.name }}</summary>
    <div class="choices">
      <FormField v-for="(label, field) in LABELS[wanted]" :key="field" :label="label!">
        <select
          :value="columnOf(field)"
          :class="{ muted: !columnOf(field) }"
          :aria-label="`Column for ${label}`"
          @change="map([[field, chosen($event)]])"
        >
          <option value="">none</option>
          <option v-for="column in found.data.columns" :key="column">{{ column }}</option>
        </select>
      </FormField>
      <FormField label="Order of dates">
        <select :value="options.dateOrder ?? ''" @change="spell('dateOrder', $event)">
          <option value="">From the file</option>
          <option value="day-first">Day first</option>
          <option value="month-first">Month first</option>
        </select>
      </FormField>
      <FormField label="Decimal mark">
        <select :value="options.decimalMark ?? ''" @change="spell('decimalMark', $event)">
          <option value="">From the file</option>
          <option value="point">1,234.50</option>
          <option value="comma">1.234,50</option>
        </select>
      </FormField>
    </div>
    <div v-if="offers.length > 0" class="row offer">
      <span class="caution grow">Their values suggest {{ offerText }}.</span>
      <button type="button" @click="map(offers)">Use these</button>
    </div>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
  overflow-wrap: anywhere;
}
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(112px, 1fr));
  gap: 8px;
  margin-top: 8px;
}
.offer {
  flex-wrap: nowrap;
  margin-top: 8px;
}
</style>
