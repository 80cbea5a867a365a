<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber, formatPercent } from '#core/format.ts';
import type { PortfolioSettings } from '#core/hedging/simulated/settings.ts';
import type { Output } from '#electron/desk/api.ts';
import { call } from '../api/client.ts';
import { useRun } from '../calls/runs.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import PanelCard from '../components/PanelCard.vue';
import type { Column } from '../components/table.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import PortfolioSimulationForm from './PortfolioSimulationForm.vue';
import SimulationComparison from './SimulationComparison.vue';
import SimulationView from './SimulationView.vue';

type Run = Output<'simulation/read'>;

const props = defineProps<{ portfolioId: number; currency: string; asOf?: string }>();

const DAYS = { name: 'Days from the start', perYear: 365 };
const WORLDS = {
  market: 'Moving market',
  still: "Still: the paper's",
  'black-scholes': 'Black-Scholes',
  merton: 'Merton',
  heston: 'Heston',
};
const feedback = useFeedbackStore();
const stored = useQuery('simulation/list', () => ({ portfolio: props.portfolioId, asOf: props.asOf }));
const running = useRun('simulation/run', 'Simulation', props.portfolioId);

const runs = computed(() => stored.data?.simulations ?? []);
const chosenIds = ref<number[]>([]);
/** The newest, until others are ticked. */
const shown = computed(() => {
  const chosen = runs.value.filter(({ id }) => chosenIds.value.includes(id));
  return chosen.length > 0 ? chosen : runs.value.slice(0, 1);
});

const firstRmse = (run: Run, method = run.strategies[0].method): number | null =>
  run.strategies.find((strategy) => strategy.method === method)?.errors[0].rmse ?? null;
const money = (value: number | null, run: Run): string => formatNumber(value, run.premium < 1000 ? 2 : 0);

const columns = computed((): Column<Run>[] => [
  { label: 'Show', value: () => null, slot: 'show', controls: true },
  { label: 'Run', value: (run) => run.id },
  { label: 'From', value: (run) => run.date },
  { label: 'World', value: (run) => WORLDS[run.settings.world?.kind ?? 'still'] },
  { label: 'Paths', value: (run) => run.settings.paths, format: (paths) => formatNumber(paths, 0) },
  { label: 'Seed', value: (run) => run.settings.seed, format: String },
  { label: 'Settings', value: (run) => summary(run.settings) },
  { label: 'Nearest expiry', value: (run) => run.horizons[0].date },
  {
    label: `RMSE, ${props.currency}`,
    hint: "The position's, at the nearest expiry",
    value: (run) => firstRmse(run),
    format: money,
  },
  {
    label: 'Of premium',
    value: (run) => (run.premium > 0 ? firstRmse(run)! / run.premium : null),
    format: (share) => formatPercent(share),
  },
  { label: `Delta's RMSE, ${props.currency}`, value: (run) => firstRmse(run, 'delta'), format: money },
  { label: 'Delete', value: () => null, slot: 'remove', controls: true },
]);

function summary({ costs, drift, rebalanceEvery, rollTo }: PortfolioSettings): string {
  const changes = [
    costs ? 'Costs' : 'No costs',
    drift !== null && `drift ${formatPercent(drift, 0)}`,
    rebalanceEvery > 1 && `delta every ${rebalanceEvery}`,
    rollTo && 'roll',
  ];
  return changes.filter(Boolean).join(', ');
}

function toggle(id: number): void {
  const ids = shown.value.map((run) => run.id);
  chosenIds.value = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}

async function simulate(
  start: { hedgeId?: number; date?: string },
  settings: PortfolioSettings,
): Promise<void> {
  if (!(await running.run({ portfolio: props.portfolioId, ...start, settings }))) return;
  chosenIds.value = [];
}

async function remove({ id }: Run): Promise<void> {
  const question = {
    title: `Delete run ${id}?`,
    message: 'Its settings and results are removed.',
    action: 'Delete',
  };
  if (!(await feedback.confirm(question))) return;
  await feedback.attempt(() => call('simulation/delete', { id }));
}
</script>

<template>
  <div class="stack">
    <CallStatus :of="stored" />
    <PanelCard
      v-if="stored.data"
      title="New simulation"
      note="The position held, delta hedging and no hedge, on the same paths. Vols move in the moving market, and not in the still world."
    >
      <PortfolioSimulationForm
        :hedges="stored.data.hedges"
        :latest="stored.data.latest"
        :defaults="stored.data.defaults"
        @run="simulate"
      />
      <CallStatus :of="running" label="Simulating" />
    </PanelCard>
    <DataTable
      v-if="stored.data"
      title="Stored runs"
      :note="runs.length > 1 ? 'Tick several to compare them' : undefined"
      empty="None yet. Simulate, and the result is kept here with its settings and seed."
      max-height="190px"
      :columns
      :rows="runs"
      :row-class="(run) => (shown.includes(run) ? 'selected' : undefined)"
    >
      <template #show="{ row }">
        <input
          type="checkbox"
          :aria-label="`Show run ${row.id}`"
          :checked="shown.includes(row)"
          :disabled="shown.length === 1 && shown[0] === row"
          @change="toggle(row.id)"
        />
      </template>
      <template #remove="{ row }">
        <button type="button" class="quiet" :aria-label="`Delete run ${row.id}`" @click="remove(row)">
          Delete
        </button>
      </template>
    </DataTable>
    <p v-for="run in shown" :key="run.id" class="muted small">
      <span class="tag">Run {{ run.id }}: model figures</span>
      <span v-if="run.synthetic" class="tag caution">Synthetic data</span>
      {{ run.description }}
    </p>
    <SimulationComparison v-if="shown.length > 1" :runs="shown" :currency :time="DAYS" />
    <SimulationView
      v-else-if="shown.length === 1"
      :strategies="shown[0].strategies"
      :horizons="shown[0].horizons.map(({ date }) => date)"
      :unit="currency"
      :time="DAYS"
    />
  </div>
</template>

<style scoped>
.tag {
  margin-right: 4px;
}
</style>
