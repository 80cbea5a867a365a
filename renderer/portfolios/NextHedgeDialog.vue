<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { formatCompact, formatMoney } from '#core/format.ts';
import type { HedgeSettings } from '#core/hedging/request.ts';
import type { Book } from '#core/instruments/holding.ts';
import type { Analysis } from '#core/risk/analysis.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import type { Input } from '#electron/desk/api.ts';
import { useQuery } from '../calls/use-call.ts';
import type { Column } from '../components/table.ts';
import { rungName, signed, whole } from '../positions/format.ts';
import { useWrite } from '../calls/use-write.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import WarningList from '../components/WarningList.vue';
import MethodChoice from '../positions/MethodChoice.vue';
import TicketTable from '../positions/TicketTable.vue';
import BasketButton from '../reports/BasketButton.vue';
import TradeDateField from './TradeDateField.vue';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{ view: PortfolioView; purpose: 'roll' | 'rehedge' }>();
const emit = defineEmits<{ close: [] }>();

const isRoll = props.purpose === 'roll';
const last = props.view.hedges.at(-1)?.request;
const { method = 'fit', maxLegs = null } = last ?? {};
/** A roll starts from the range of the rung that it follows. */
const followed = last?.rungs?.toSorted((a, b) => a.expiry.localeCompare(b.expiry)).at(0);
const form = reactive<{
  date?: string;
  expiries?: string[];
  deltaIn?: HedgeSettings['deltaIn'];
  method: typeof method;
  maxLegs: number | null;
  nodes: number | null;
  minStrike: number | null;
  maxStrike: number | null;
}>({
  nodes: last?.nodes?.at(-1) ?? null,
  minStrike: followed?.minStrike ?? null,
  maxStrike: followed?.maxStrike ?? null,
  method,
  maxLegs,
});
watch(
  () => form.date,
  () => (form.expiries = undefined),
);
const input = computed((): Input<'portfolio/plan-hedge'> => ({
  portfolio: props.view.id,
  purpose: props.purpose,
  topUp: true,
  date: form.date,
  method: form.method,
  deltaIn: form.deltaIn,
  maxLegs: form.maxLegs ?? undefined,
  ...(isRoll && {
    nodes: form.nodes === null ? undefined : [form.nodes],
    range: { minStrike: form.minStrike ?? undefined, maxStrike: form.maxStrike ?? undefined },
  }),
  rungs: form.expiries?.filter(Boolean).map((expiry) => ({ expiry })),
}));
const plan = useQuery('portfolio/plan-hedge', () => input.value);
/** The form keeps its choices through a plan that fails. */
const lastPlan = computed(() => plan.last?.output ?? null);
// A portfolio started from positions has no earlier hedge to take a limit from.
watch(lastPlan, (first) => (form.maxLegs ??= first?.request.maxLegs ?? null), { once: true });
const choices = useQuery('hedge/choices', () => lastPlan.value && { snapshotId: lastPlan.value.snapshotId });
const [trade, hold] = [
  useWrite('portfolio/hedge', () => emit('close')),
  useWrite('portfolio/hold', () => emit('close')),
];

const expiriesIn = (book: Book): string[] =>
  props.view.positions
    .flatMap(({ book: own, contract }) =>
      own === book && contract.type !== 'future' ? [contract.expiry] : [],
    )
    .sort();
const isTopUp = !isRoll && expiriesIn('hedge').length > 0;
const slots = computed(() => {
  const count = Math.max(2, lastPlan.value?.hedge.rungs.length ?? 0);
  return isRoll ? ['New rung'] : Array.from({ length: count }, (_, i) => rungName(i, count));
});
const expiries = computed(
  () => form.expiries ?? slots.value.map((_, i) => lastPlan.value?.hedge.rungs[i]?.expiry ?? ''),
);
const available = computed(() => {
  const limit = isRoll ? expiriesIn('hedge')[0] : expiriesIn('target').at(-1)!;
  const usable =
    choices.data?.expiries.filter(
      (one) => one.reach && (isRoll ? one.expiry <= limit : one.expiry < limit),
    ) ?? [];
  return [...new Set(usable.map((one) => one.expiry))];
});

/** The roll in view goes with the choice to hold, which is compared with it later. */
function holdCash(): Promise<void> {
  const declined =
    isRoll && plan.data && !plan.isStale ? { ...input.value, date: plan.data.date } : undefined;
  return hold.write({ portfolio: props.view.id, declined });
}

interface Choice {
  name: string;
  premium: number;
  friction: number;
  risk: Analysis;
}

const rows = computed((): Choice[] => {
  if (!plan.data) return [];
  const { without, after, hedge } = plan.data;
  return [
    { name: isRoll ? 'Hold the cash' : 'No new hedge', premium: 0, friction: 0, risk: without },
    {
      name: isRoll ? 'Roll' : 'New hedge',
      premium: hedge.ticket.optionPremium,
      friction: hedge.ticket.spreadCost + hedge.ticket.fees,
      risk: after,
    },
  ];
});
const bandColumn = (h: number): Column<Choice> => ({
  label: '5% to 95%',
  value: (row) =>
    row.risk.horizons[h].band.map((edge) => formatCompact(Number(edge.toPrecision(3)))).join(' to '),
  tone: () => 'muted',
});
const columns = computed((): Column<Choice>[] => [
  { label: 'Choice', value: (row) => row.name },
  { label: 'Options cost', value: (row) => row.premium, format: whole },
  { label: 'Spread and fees', value: (row) => row.friction, format: whole },
  ...(plan.data?.after.horizons ?? []).flatMap(({ expiry }, h): Column<Choice>[] => [
    { label: `Error by ${expiry}`, value: (row) => row.risk.horizons[h].error, format: whole },
    ...(isRoll ? [bandColumn(h)] : []),
  ]),
  { label: 'Net vega', value: (row) => row.risk.greeks.net.vega, format: signed },
]);
</script>

<template>
  <ModalDialog
    :title="
      isRoll
        ? 'Hold the cash, or roll into a new rung'
        : isTopUp
          ? 'Top up the hedge around what is held'
          : 'Build the next hedge'
    "
    width="1020px"
    @close="emit('close')"
    @submit="plan.data && trade.write({ ...input, date: plan.data.date, forecast: true })"
  >
    <div class="row">
      <TradeDateField v-model="form.date" :view="view" :shown="lastPlan?.date" />
      <template v-if="lastPlan">
        <FormField v-for="(label, i) in slots" :key="label" :label="label">
          <select
            :value="expiries[i]"
            @change="form.expiries = expiries.with(i, ($event.target as HTMLSelectElement).value)"
          >
            <option v-if="i > 0" value="">None</option>
            <option v-for="expiry in available" :key="expiry" :value="expiry">{{ expiry }}</option>
          </select>
        </FormField>
      </template>
      <template v-if="isRoll">
        <FormField label="From strike"
          ><NumberInput v-model="form.minStrike" name="minStrike" size="6" placeholder="Lowest"
        /></FormField>
        <FormField label="To strike"
          ><NumberInput v-model="form.maxStrike" name="maxStrike" size="6" placeholder="Highest"
        /></FormField>
      </template>
      <MethodChoice v-model:method="form.method" v-model:max-legs="form.maxLegs" />
      <FormField v-if="isRoll && form.method !== 'fit' && form.method !== 'listed'" label="Nodes">
        <NumberInput v-model="form.nodes" name="nodes" size="3" :placeholder="lastPlan?.request.nodes?.[0]" />
      </FormField>
      <FormField label="Delta in">
        <select v-model="form.deltaIn">
          <option :value="undefined">As before</option>
          <option value="future">A future</option>
          <option value="synthetic">A synthetic forward</option>
          <option value="underlying">The underlying</option>
        </select>
      </FormField>
    </div>
    <CallStatus :of="plan" :label="lastPlan ? undefined : 'Working out the ticket'" />
    <ResultBox v-if="plan.data" :stale="plan.isStale">
      <p v-if="isRoll && plan.data.payoff">
        The legs of {{ plan.data.payoff.date }} paid
        <strong>{{ formatMoney(plan.data.payoff.amount, view.currency) }}</strong>. Keep that in cash, or
        reinvest it; the legs still held stay as they are.
      </p>
      <DataTable
        title="The two choices"
        :note="`In ${view.currency}; forecast from ${plan.data.date}, before costs. Errors are typical sizes`"
        :columns="columns"
        :rows="rows"
      />
      <WarningList :warnings="[...plan.data.warnings, ...plan.data.hedge.warnings]" />
      <TicketTable
        :note="isRoll || isTopUp ? 'What is already held counts toward the hedge' : undefined"
        :ticket="plan.data.hedge.ticket"
        :underlying="view.underlying"
        :currency="view.currency"
        max-height="28vh"
      >
        <template #actions>
          <BasketButton
            class="quiet"
            :snapshot-id="plan.data.snapshotId"
            :legs="plan.data.hedge.ticket.legs"
            :name="`${view.name} ${purpose}`"
          />
        </template>
      </TicketTable>
    </ResultBox>
    <CallStatus :of="trade.state" />
    <CallStatus :of="hold.state" />
    <template #buttons>
      <button
        v-if="view.next?.action === purpose || (isRoll && lastPlan?.isUndecided)"
        type="button"
        @click="holdCash"
      >
        {{ isRoll ? 'Hold the cash' : 'No new hedge' }}
      </button>
      <button class="primary" :disabled="plan.isStale || trade.state.busy">
        {{ isRoll ? 'Record the roll' : 'Record the new hedge' }}
      </button>
    </template>
  </ModalDialog>
</template>
