<script setup lang="ts">
import { reactive } from 'vue';
import { formatContract } from '#core/format.ts';
import type { Funding, Trade } from '#core/tracking/ledger/ledger.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ view: PortfolioView; entry: Trade & { number: number } }>();
const emit = defineEmits<{ close: [] }>();
const { state, write } = useWrite('portfolio/correct', () => emit('close'));

const funding = reactive<{ -readonly [Key in keyof Funding]?: number }>({ ...props.entry.funding });
const fills = reactive(
  props.entry.fills.map(({ book, contract, quantity, price, fee }, index) => ({
    index,
    quantity,
    price,
    fee,
    name: `${book === 'target' ? 'Target: ' : ''}${contract ? formatContract(contract) : `${props.view.underlying} (units)`}`,
  })),
);
</script>

<template>
  <ModalDialog
    :title="`Fills of ${entry.date}`"
    width="660px"
    @close="emit('close')"
    @submit="write({ portfolio: view.id, entry: entry.number, fills, ...funding })"
  >
    <div class="fills">
      <span class="muted small">Contract</span><span class="muted small">Quantity (− is sold)</span>
      <span class="muted small">Price a unit</span><span class="muted small">Fee, {{ view.currency }}</span>
      <template v-for="fill in fills" :key="fill.index">
        <span>{{ fill.name }}</span>
        <NumberInput v-model="fill.quantity" :aria-label="`Quantity of ${fill.name}`" required />
        <NumberInput v-model="fill.price" :aria-label="`Price of ${fill.name}`" required />
        <NumberInput v-model="fill.fee" :aria-label="`Fee of ${fill.name}`" required />
      </template>
    </div>
    <div v-if="entry.funding" class="fields">
      <FormField label="Interest on cash, % a year"
        ><NumberInput v-model="funding.rate" name="rate" percent required
      /></FormField>
      <FormField label="Dividend yield (− is futures carry), % a year"
        ><NumberInput v-model="funding.dividendYield" name="dividendYield" percent required
      /></FormField>
    </div>
    <CallStatus :of="state" />
    <template #buttons><button class="primary">Record the correction</button></template>
  </ModalDialog>
</template>

<style scoped>
.fills {
  display: grid;
  grid-template-columns: 1fr 115px 120px 90px;
  gap: 3px 8px;
  align-items: center;
  max-height: 52vh;
  padding: 3px;
  overflow-y: auto;
}
</style>
