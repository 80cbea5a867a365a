<script setup lang="ts">
import { reactive } from 'vue';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ view: PortfolioView }>();
const emit = defineEmits<{ close: [] }>();
const { state, write } = useWrite('portfolio/add-cash', () => emit('close'));
const { date, expiries } = props.view;
// Not past an unsettled expiry, which comes next in the ledger.
const cash = reactive({
  amount: null as number | null,
  note: '',
  date: [date, expiries.at(0)?.expiry ?? date].sort()[0],
});
</script>

<template>
  <ModalDialog
    title="Cash outside the trades"
    @close="emit('close')"
    @submit="write({ portfolio: view.id, ...cash, amount: cash.amount ?? 0 })"
  >
    <div class="fields">
      <FormField :label="`Amount, ${view.currency} (− is paid)`"
        ><NumberInput v-model="cash.amount" name="amount" required
      /></FormField>
      <FormField label="Date"
        ><input v-model="cash.date" name="date" type="date" :min="view.openedOn" :max="view.date" required
      /></FormField>
      <FormField label="What it was for" class="wide"
        ><input v-model="cash.note" name="note" required maxlength="120"
      /></FormField>
    </div>
    <CallStatus :of="state" />
    <template #buttons><button class="primary" :disabled="state.busy">Record</button></template>
  </ModalDialog>
</template>
