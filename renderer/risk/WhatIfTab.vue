<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { formatNumber, formatSigned } from '#core/format.ts';
import type { Board, UnderlyingRisk } from '#core/tracking/risk/report.ts';
import type { Trial } from '#core/tracking/risk/trial.ts';
import { colour } from '../components/chart.ts';
import ChartPanel from '../components/ChartPanel.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { toneOf } from '../components/table.ts';
import { signed, units } from '../positions/format.ts';
import { type Curve, curveChart } from './charts.ts';
import { signedPercent } from './format.ts';
import HeatGrid from './HeatGrid.vue';
import ShiftSlider from './ShiftSlider.vue';
import { AT_REST, useRiskStore } from './store.ts';
import TrialTrade from './TrialTrade.vue';
import { useShifted } from './use-shifted.ts';

const props = defineProps<{ of: UnderlyingRisk; board: Board }>();

const store = useRiskStore();
store.sliders[props.of.underlying] ??= { ...AT_REST };
const shift = store.sliders[props.of.underlying]!;
const isAtRest = computed(() => Object.values(shift).every((value) => value === 0));

const trial = shallowRef<Trial | null>(null);
const today = useShifted(
  () => [props.board.position],
  () => AT_REST,
);
const { results, error } = useShifted(
  () => [props.board.position, ...(trial.value ? [trial.value.position] : [])],
  () => ({ ...shift }),
);
/** With the trial trade, if there is one. */
const shifted = computed(() => results.value?.at(-1));
const withTrial = computed(() => results.value?.length === 2);

const expiryDays = computed(() => (trial.value ?? props.board).reach.expiryDays);
const lastDay = computed(() => expiryDays.value.at(-1) ?? 30);
// Where they were left may be out of this position's reach.
watch(
  [lastDay, () => props.board.reach],
  ([last, { spotMove, volShifts }]) =>
    Object.assign(shift, {
      days: Math.min(shift.days, last),
      spotMove: Math.max(-spotMove, Math.min(shift.spotMove, spotMove)),
      volShift: Math.max(volShifts[0], Math.min(shift.volShift, volShifts[1])),
    }),
  { immediate: true },
);

const NEAR_SHARE = 1 / 3;
/** The curve opens out when the slider leaves it. */
const isNear = computed(
  () => store.isZoomed && Math.abs(shift.spotMove) <= props.board.reach.spotMove * NEAR_SHARE + 1e-9,
);

const chart = computed(() => {
  const [[before, after], resting] = [results.value ?? [], today.results.value?.at(0)];
  const curves: (Curve | undefined)[] = [
    resting && { name: 'Today, vols unmoved', shifted: resting, colour: colour('series-6'), isFaint: true },
    before && { name: 'At the sliders', shifted: before, colour: colour('series-1') },
    after && { name: 'With the trial trade', shifted: after, colour: colour('series-2') },
  ];
  return curveChart(
    curves.filter((curve) => curve !== undefined),
    props.of.spot,
    props.board.reach.spotMove * (isNear.value ? NEAR_SHARE : 1),
    props.of.currency,
  );
});

const points = (value: number): string => `${formatSigned(value * 100, 1)} pts`;
</script>

<template>
  <NoticeBox v-if="error" kind="error">{{ error }}</NoticeBox>
  <div class="controls">
    <ShiftSlider
      v-model="shift.spotMove"
      label="Spot"
      hint="Each strike keeps its vol"
      :text="`${signedPercent(shift.spotMove)} · ${formatNumber(of.spot * (1 + shift.spotMove), of.spot < 1000 ? 2 : 0)}`"
      :min="-board.reach.spotMove"
      :max="board.reach.spotMove"
      :step="0.001"
    />
    <ShiftSlider
      v-model="shift.volShift"
      label="Vol"
      hint="Added to every option's vol"
      :text="points(shift.volShift)"
      :min="board.reach.volShifts[0]"
      :max="board.reach.volShifts[1]"
      :step="0.001"
    />
    <ShiftSlider
      v-model="shift.skewShift"
      label="Skew"
      hint="Added to the gap between the vols of the 25-delta put and the 25-delta call"
      :text="points(shift.skewShift)"
      :min="-0.1"
      :max="0.1"
      :step="0.001"
    />
    <ShiftSlider
      v-model="shift.days"
      label="Date"
      hint="Ticks mark expiries. An option that expires on the way settles at the same spot."
      :text="`+${shift.days} d · ${shifted?.date ?? of.date}`"
      :min="0"
      :max="lastDay"
      :step="1"
      :marks="expiryDays"
    />
    <div v-if="shifted" class="readout">
      <span class="muted small">{{ withTrial ? 'With the trial' : 'P&L there' }}, {{ of.currency }}</span>
      <output aria-label="P&L at the sliders" :class="toneOf(Math.round(shifted.point.pnl))">
        {{ signed(shifted.point.pnl) }}
      </output>
      <span class="muted small">delta {{ units(shifted.point.delta) }}</span>
    </div>
  </div>
  <div v-if="shifted" class="columns views">
    <ChartPanel title="P&L by spot" :note="`Modelled, to ${shifted.date}`" :option="chart" is-live>
      <template #actions>
        <button type="button" class="quiet" @click="store.isZoomed = !store.isZoomed">
          {{ store.isZoomed ? 'Zoom out' : 'Zoom in' }}
        </button>
        <button type="button" class="quiet" :disabled="isAtRest" @click="Object.assign(shift, AT_REST)">
          Reset sliders
        </button>
      </template>
    </ChartPanel>
    <HeatGrid
      :grid="shifted.grid"
      :note="`P&L by ${shifted.date}, ${of.currency}${withTrial ? ', with the trial trade' : ''}`"
      :spot-move="shift.spotMove"
      :vol-shift="shift.volShift"
      @pick="(spotMove, volShift) => Object.assign(shift, { spotMove, volShift })"
    />
  </div>
  <TrialTrade :of="of" :board="board" @priced="trial = $event" />
</template>

<style scoped>
.controls {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr)) 132px;
  align-items: center;
  gap: 20px;
  min-height: 72px;
  padding: 6px 12px;
  background: var(--panel);
  border: 1px solid var(--line);
  border-radius: 7px;
}
.readout {
  display: flex;
  flex-direction: column;
  align-items: end;
  white-space: nowrap;
}
output {
  font-size: 16px;
  font-weight: 650;
}
.views {
  grid-template-columns: repeat(auto-fit, minmax(520px, 1fr));
}
</style>
