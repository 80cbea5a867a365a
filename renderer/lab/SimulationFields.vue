<script setup lang="ts">
import { computed, watch } from 'vue';
import type { LabSpec } from '#core/lab/cases/spec.ts';
import NumberField from '../components/NumberField.vue';
import type { Overrides } from '../simulation/overrides.ts';
import SettingsFields from '../simulation/SettingsFields.vue';
import RungFields from './RungFields.vue';

type Simulation = NonNullable<LabSpec['simulation']>;

const props = defineProps<{ swept: Overrides }>();
const spec = defineModel<LabSpec>({ required: true });

/** A sweep's σ and jumps are the hedger's. */
const sweptInWorld = computed(() => (spec.value.simulation?.world?.kind === 'heston' ? props.swept : {}));

// The minimum-variance delta comes and goes with its world, when the user changes that.
watch(
  () => [spec.value, spec.value.simulation?.world?.kind === 'heston'] as const,
  ([now, isHeston], [before, wasHeston]) => {
    if (now !== before || isHeston === wasHeston) return;
    now.methods = now.methods.flatMap((method) =>
      method === 'mv-delta' ? [] : method === 'delta' && isHeston ? [method, 'mv-delta'] : method,
    );
  },
);

function toggleSimulation(): void {
  spec.value.simulation = spec.value.simulation
    ? undefined
    : { paths: 100_000, stepsPerYear: 252, drift: 0.1, seed: 1, rebalanceEvery: 1, marks: 'world' };
}

function toggleCosts(simulation: Simulation): void {
  simulation.costs = simulation.costs ? undefined : { options: 0.01, underlying: 0.0005 };
}

function toggleRoll(simulation: Simulation): void {
  const [staying, expiring] = spec.value.rungs.slice(-2);
  simulation.roll = simulation.roll
    ? undefined
    : { ...expiring, maturity: (staying.maturity + expiring.maturity) / 2 };
}
</script>

<template>
  <section class="fields" aria-label="Simulation">
    <h2 class="wide">Simulation</h2>
    <label class="check wide">
      <input type="checkbox" :checked="!!spec.simulation" @change="toggleSimulation" />Simulate to the rungs'
      expiries
    </label>
    <template v-if="spec.simulation">
      <SettingsFields v-model="spec.simulation" none="Same model" :more="['heston']" :swept="sweptInWorld" />
      <label class="check wide">
        <input type="checkbox" :checked="!!spec.simulation.costs" @change="toggleCosts(spec.simulation)" />Pay
        transaction costs
      </label>
      <template v-if="spec.simulation.costs">
        <NumberField
          v-model="spec.simulation.costs.options"
          label="Options, % of premium"
          name="costs.options"
          percent
          required
        />
        <NumberField
          v-model="spec.simulation.costs.underlying"
          label="Underlying, % traded"
          name="costs.underlying"
          percent
          required
        />
      </template>
      <label v-if="spec.rungs.length > 1 || spec.simulation.roll" class="check wide">
        <input
          type="checkbox"
          :checked="!!spec.simulation.roll"
          @change="toggleRoll(spec.simulation)"
        />Compare a roll at the nearest expiry
      </label>
      <RungFields
        v-if="spec.simulation.roll"
        v-model="spec.simulation.roll"
        class="wide"
        name="The roll's expiry"
      />
    </template>
  </section>
</template>
