<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatAmount, formatSigned } from '#core/format.ts';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { LineRef } from '#core/instruments/references.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import ExpirySelect from './ExpirySelect.vue';
import { payoffChart } from './payoff-chart.ts';

/** Fills in a book from something that an issuer sells. */
const props = defineProps<{ choices: Choices; firstExpiry: string }>();
const emit = defineEmits<{ close: []; apply: [lines: LineRef[]] }>();

const kind = ref(props.choices.structures[0].kind);
const structure = computed(() => props.choices.structures.find((one) => one.kind === kind.value)!);
const [expiry, quantity] = [ref(props.firstExpiry), ref<number | null>(props.choices.target.quantity)];
const levels = ref<(number | null)[]>([]);
watch(structure, ({ fields }) => (levels.value = fields.map(({ value }) => value)), {
  immediate: true,
  flush: 'sync',
});

const book = useQuery('hedge/structure', () =>
  quantity.value !== null && expiry.value && levels.value.every((level) => level !== null)
    ? { kind: kind.value, levels: levels.value, expiry: expiry.value, quantity: quantity.value }
    : null,
);
const payoff = computed(() => {
  const { spot, currency, expiries } = props.choices;
  const { multiplier } = expiries.find((one) => one.expiry >= expiry.value) ?? expiries[expiries.length - 1];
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
    @submit="book.data && !book.busy && emit('apply', book.data)"
  >
    <div class="three">
      <FormField label="Structure">
        <select v-model="kind">
          <option v-for="one in choices.structures" :key="one.kind" :value="one.kind">{{ one.name }}</option>
        </select>
      </FormField>
      <FormField label="Contracts (− is sold)"><NumberInput v-model="quantity" required /></FormField>
      <FormField label="Expiry"
        ><ExpirySelect v-model="expiry" :choices="choices" label="Expiry"
      /></FormField>
      <FormField v-for="({ label }, i) in structure.fields" :key="label" :label="label"
        ><NumberInput v-model="levels[i]" required
      /></FormField>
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
    <template #buttons
      ><button class="primary" :disabled="!book.data || book.busy">Hedge this book</button></template
    >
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
