<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount, formatContract, formatNumber } from '#core/format.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import { blankLine, type FillLine, refOf } from './fill-lines.ts';
import FillLines from './FillLines.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ view: PortfolioView; first?: FillLine }>();
const emit = defineEmits<{ close: [] }>();
const { state, write } = useWrite('portfolio/trade', () => emit('close'));

const lines = ref([props.first ?? blankLine(null)]);
const date = ref(props.view.date);
const spot = ref<number | null>(null);

const refs = computed(() => lines.value.map(refOf));
const hasChain = computed(() =>
  props.view.marks.some((mark) => mark.date === date.value && mark.snapshotId !== null),
);
const input = computed(() => ({
  portfolio: props.view.id,
  date: date.value,
  spot: hasChain.value ? undefined : (spot.value ?? undefined),
  fills: refs.value.filter((one) => one !== null),
}));
const plan = useQuery('portfolio/plan-trade', () =>
  date.value >= props.view.openedOn && input.value.fills.length > 0 ? input.value : null,
);

const hints = computed(() => {
  let next = 0;
  return refs.value.map((ref) => {
    const line = ref && !plan.isStale && plan.data?.lines[next++];
    if (!line) return null;
    if ('fault' in line) return { text: line.fault, tone: 'loss' };
    const { contract, book } = line.fill;
    const name = contract
      ? `${formatContract(contract)}, ${formatAmount(contract.multiplier)} units a contract`
      : props.view.underlying;
    const mark = `${plan.data?.spotFrom ? `modelled from ${plan.data.checkedOn} at` : 'marked at'} ${formatNumber(line.mark)}`;
    return {
      text: [`${name}, ${mark}. Booked in the ${book}.`, ...line.questions].join(' '),
      tone: line.questions.length > 0 ? 'caution' : 'muted',
    };
  });
});
</script>

<template>
  <ModalDialog title="Record a trade" width="960px" @close="emit('close')" @submit="write(input)">
    <div class="row">
      <FormField label="Traded on"
        ><input v-model="date" name="date" type="date" :min="view.openedOn" required
      /></FormField>
      <FormField v-if="!hasChain" :label="`${view.underlying} that day, which has no chain`">
        <NumberInput v-model="spot" name="spot" placeholder="the last known" />
      </FormField>
    </div>
    <FillLines v-model="lines" price-label="Price a unit" needs-price :hints="hints" />
    <CallStatus :of="state" />
    <template #buttons><button class="primary" :disabled="state.busy">Record the trade</button></template>
  </ModalDialog>
</template>
