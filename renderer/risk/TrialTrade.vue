<script setup lang="ts">
import { computed, watch } from 'vue';
import { formatAmount, formatNumber } from '#core/format.ts';
import type { LegRisk } from '#core/tracking/risk/leg-risk.ts';
import type { Board, UnderlyingRisk } from '#core/tracking/risk/report.ts';
import type { Trial } from '#core/tracking/risk/trial.ts';
import type { Input } from '#electron/desk/api.ts';
import { useUnreadable } from '../calls/unreadable.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import NoticeBox from '../components/NoticeBox.vue';
import NumberInput from '../components/NumberInput.vue';
import PanelCard from '../components/PanelCard.vue';
import { type TrialLine, useRiskStore } from './store.ts';
import TrialEffect from './TrialEffect.vue';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{ of: UnderlyingRisk; board: Board }>();
const emit = defineEmits<{ priced: [trial: Trial | null] }>();

const store = useRiskStore();
const lines = computed(() => store.trials[props.of.underlying] ?? []);
const setLines = (next: TrialLine[]): void => void (store.trials[props.of.underlying] = next);

const isOption = ({ type }: TrialLine): boolean => type === 'call' || type === 'put';

/** Null until the line is whole. */
function fillOf({
  type,
  expiry,
  strike,
  quantity,
  price,
}: TrialLine): Input<'risk/trial'>['fills'][number] | null {
  if (!quantity) return null;
  const sized = { quantity, price: price ?? undefined };
  if (type === 'underlying') return { type, ...sized };
  if (type === 'future') return { type, expiry, ...sized };
  return strike === null ? null : { type, expiry, strike, ...sized };
}

const whole = computed(() => lines.value.filter(fillOf));
const trial = useQuery('risk/trial', () => {
  const fills = whole.value.flatMap((line) => fillOf(line) ?? []);
  return fills.length > 0 ? { ...store.selection, underlying: props.of.underlying, fills } : null;
});
const isUnreadable = useUnreadable();
/** Never at a price or size other than the one typed. */
const priced = computed(() => (isUnreadable.value ? null : trial.data));
watch(priced, (now) => emit('priced', now));
const legOf = (line: TrialLine): LegRisk | undefined =>
  trial.isStale ? undefined : trial.data?.effect.legs[whole.value.indexOf(line)];

function sizeOf(line: TrialLine): string {
  const contract = legOf(line)?.contract;
  return contract ? `${contract.root} × ${formatAmount(contract.multiplier)}` : '';
}

const expiriesFor = ({ type }: TrialLine): readonly string[] =>
  type === 'future' ? props.board.futureExpiries : props.board.listedExpiries;

/** A price typed for one instrument is not another's, and futures have expiries of their own. */
function retype(line: TrialLine): void {
  const expiries = expiriesFor(line);
  line.expiry = expiries.find((expiry) => expiry >= line.expiry) ?? expiries[expiries.length - 1];
  line.price = null;
}

function add(changes: Partial<TrialLine> = {}): void {
  const { expiry, strike } = lines.value.findLast(isOption) ?? props.board.firstTrial;
  setLines([...lines.value, { type: 'put', expiry, strike, quantity: 10, price: null, ...changes }]);
}

const delta = computed(() => Number((trial.data?.effect.after ?? props.of).greeks.delta.toFixed(2)));
</script>

<template>
  <div :class="{ columns: lines.length > 0 }" class="trial">
    <PanelCard title="Trial trade" note="Nothing is recorded" :flush="lines.length === 0">
      <template #actions>
        <button v-if="lines.length > 0" type="button" class="quiet" @click="setLines([])">Clear</button>
        <button
          type="button"
          :disabled="delta === 0 || (whole.length > 0 && trial.isStale)"
          @click="add({ type: 'underlying', quantity: -delta })"
        >
          Flatten delta
        </button>
        <button type="button" @click="add()">Add a leg</button>
      </template>
      <div v-if="lines.length > 0" class="lines">
        <span
          v-for="label in ['Quantity', 'Type', 'Expiry', 'Strike', 'Price', '']"
          :key="label"
          class="muted small"
        >
          {{ label }}
        </span>
        <template v-for="(line, i) in lines" :key="i">
          <NumberInput v-model="line.quantity" :aria-label="`Quantity ${i + 1}`" title="Below zero to sell" />
          <select v-model="line.type" :aria-label="`Type ${i + 1}`" @change="retype(line)">
            <option value="call">Call</option>
            <option value="put">Put</option>
            <option v-if="board.futureExpiries.length > 0" value="future">Future</option>
            <option value="underlying">Underlying</option>
          </select>
          <select
            v-if="line.type !== 'underlying'"
            v-model="line.expiry"
            :aria-label="`Expiry ${i + 1}`"
            @change="line.price = null"
          >
            <option v-for="expiry in expiriesFor(line)" :key="expiry">{{ expiry }}</option>
          </select>
          <span v-else class="muted small">in units</span>
          <NumberInput
            v-if="isOption(line)"
            v-model="line.strike"
            :aria-label="`Strike ${i + 1}`"
            @input="line.price = null"
          />
          <span v-else class="muted small">{{ sizeOf(line) }}</span>
          <NumberInput
            v-model="line.price"
            :aria-label="`Price ${i + 1}`"
            :placeholder="legOf(line) ? formatNumber(legOf(line)?.price) : 'mark'"
            title="Blank for the mark"
          />
          <button
            type="button"
            class="quiet"
            :aria-label="`Remove leg ${i + 1}`"
            @click="setLines(lines.toSpliced(i, 1))"
          >
            ✕
          </button>
        </template>
      </div>
      <NoticeBox v-if="isUnreadable" kind="error"
        >Type each figure as a number, with a point for decimals.</NoticeBox
      >
      <CallStatus v-else :of="trial" />
    </PanelCard>
    <ResultBox v-if="priced" :stale="trial.isStale">
      <TrialEffect :trial="priced.effect" :currency="of.currency" />
    </ResultBox>
  </div>
</template>

<style scoped>
.trial.columns {
  grid-template-columns: repeat(auto-fit, minmax(520px, 1fr));
  align-items: start;
}
.lines {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 108px 120px repeat(2, minmax(0, 1fr)) 26px;
  align-items: center;
  gap: 4px 6px;
}
</style>
