<script setup lang="ts">
import { computed, watch } from 'vue';
import { z } from 'zod';
import { formatAmount, formatSigned } from '#core/format.ts';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { LineRef } from '#core/instruments/references.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberField from '../components/NumberField.vue';
import { kept, typedNumber } from '../stores/kept.ts';
import ExpirySelect from './ExpirySelect.vue';
import { payoffChart } from './payoff-chart.ts';

/** Fills in a book from something that an issuer sells. */
const props = defineProps<{ choices: Choices; firstExpiry: string }>();
const emit = defineEmits<{ close: []; apply: [lines: LineRef[]] }>();

const { underlying, date, structures, target } = props.choices;
const defaultsOf = ({
  kind,
  fields,
}: (typeof structures)[number]): { kind: typeof kind; levels: number[] } => ({
  kind,
  levels: fields.map(({ value }) => value),
});
const schema = z.object({
  kind: z.enum(structures.map(({ kind }) => kind)),
  levels: z.array(typedNumber),
  expiry: z.string(),
  quantity: typedNumber,
});
const form = kept(`structure/${underlying}`, schema, {
  ...defaultsOf(structures[0]),
  expiry: props.firstExpiry,
  quantity: target.quantity,
}).value;
if (form.expiry <= date) form.expiry = props.firstExpiry;
const structure = computed(() => structures.find((one) => one.kind === form.kind)!);
watch(structure, (chosen) => Object.assign(form, defaultsOf(chosen)), { flush: 'sync' });

const book = useQuery('hedge/structure', () => {
  const { kind, levels, expiry, quantity } = form;
  return quantity !== null && expiry && levels.every((level) => level !== null)
    ? { kind, levels, expiry, quantity }
    : null;
});
const payoff = computed(() => {
  const { spot, currency, expiries } = props.choices;
  const { multiplier } = expiries.find((one) => one.expiry >= form.expiry) ?? expiries[expiries.length - 1];
  return payoffChart(
    (book.data ?? []).map((line) => ({ ...line, multiplier })),
    spot,
    currency,
  );
});
const lines = computed(() =>
  (book.data ?? [])
    .map((line) => `${formatSigned(line.quantity, 0, 2)} × ${formatAmount(line.strike)} ${line.type}`)
    .join(',  '),
);
</script>

<template>
  <ModalDialog
    title="A structure to hedge"
    width="620px"
    @close="emit('close')"
    @submit="book.data && !book.isStale && emit('apply', book.data)"
  >
    <div class="three">
      <FormField label="Structure">
        <select v-model="form.kind">
          <option v-for="one in choices.structures" :key="one.kind" :value="one.kind">{{ one.name }}</option>
        </select>
      </FormField>
      <NumberField v-model="form.quantity" label="Contracts (− is sold)" name="quantity" required />
      <FormField label="Expiry"
        ><ExpirySelect v-model="form.expiry" :choices="choices" label="Expiry"
      /></FormField>
      <NumberField
        v-for="({ label }, i) in structure.fields"
        :key="label"
        v-model="form.levels[i]"
        :label="label"
        :name="`levels.${i}`"
        required
      />
    </div>
    <p class="muted small">Its buyer gets {{ structure.about }}</p>
    <CallStatus :of="book" />
    <ChartPanel
      v-if="book.data"
      title="Your payoff, before premium"
      :note="lines"
      :option="payoff"
      height="210px"
    />
    <template #buttons><button class="primary" :disabled="book.isStale">Hedge this book</button></template>
  </ModalDialog>
</template>

<style scoped>
.three {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
  align-items: start;
}
</style>
