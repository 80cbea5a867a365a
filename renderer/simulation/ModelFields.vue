<script setup lang="ts" generic="Params extends { readonly kind: string }">
import { computed } from 'vue';
import type { WorldParams } from '#core/models/worlds.ts';
import FormField from '../components/FormField.vue';
import type { Overrides } from './overrides.ts';
import SweptField from './SweptField.vue';

/** With `none`, the model may be left out, and that is what the choice is called. `more` adds worlds to choose from. */
const props = defineProps<{
  label: string;
  none?: string;
  more?: readonly ('market' | 'heston')[];
  swept?: Overrides;
}>();
const model = defineModel<Params | null | undefined>({ required: true });

/** The paper's, and a Heston world with its vol, as a place to start. */
const CHOICES: readonly { name: string; starting: WorldParams | { kind: 'market' } }[] = [
  { name: 'Moving market', starting: { kind: 'market' } },
  { name: 'Black-Scholes', starting: { kind: 'black-scholes', sigma: 0.27 } },
  {
    name: 'Merton',
    starting: { kind: 'merton', sigma: 0.14, jumpIntensity: 2, jumpMean: -0.1, jumpStdev: 0.13 },
  },
  {
    name: 'Heston',
    starting: {
      kind: 'heston',
      variance: 0.0729,
      longVariance: 0.0729,
      reversion: 2,
      volOfVol: 0.6,
      correlation: -0.7,
    },
  },
];
const VOL = { key: 'sigma', label: 'Vol, σ, %', percent: true };
const FIELDS: Record<string, readonly { key: string; label: string; percent?: boolean; hint?: string }[]> = {
  'black-scholes': [VOL],
  merton: [
    VOL,
    { key: 'jumpIntensity', label: 'Jumps a year, λ' },
    { key: 'jumpMean', label: 'Mean jump, μ_j, %', percent: true },
    { key: 'jumpStdev', label: 'Jump size s.d., σ_j, %', percent: true },
  ],
  heston: [
    { key: 'variance', label: 'Variance now, v0', hint: '0.04 is a vol of 20%' },
    { key: 'longVariance', label: 'Long-run variance, θ', hint: '0.04 is a vol of 20%' },
    { key: 'reversion', label: 'Reversion a year, κ' },
    { key: 'volOfVol', label: 'Vol of vol, ξ' },
    { key: 'correlation', label: 'Correlation, ρ', hint: 'Of spot and variance' },
  ],
};

const choices = computed(() =>
  CHOICES.filter(
    ({ starting: { kind } }) => (kind !== 'market' && kind !== 'heston') || props.more?.includes(kind),
  ),
);
const numbers = computed(() => model.value as unknown as Record<string, number | null | undefined>);

function choose(event: Event): void {
  const chosen = CHOICES.find(({ starting }) => starting.kind === (event.target as HTMLSelectElement).value);
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- ESLint cannot see `Params`.
  model.value = chosen ? ({ ...chosen.starting } as unknown as Params) : null;
}
</script>

<template>
  <FormField :label>
    <select :value="model?.kind ?? ''" @change="choose">
      <option v-if="none" value="">{{ none }}</option>
      <option v-for="{ name, starting } in choices" :key="name" :value="starting.kind">{{ name }}</option>
    </select>
  </FormField>
  <SweptField
    v-for="{ key, ...field } in FIELDS[model?.kind ?? '']"
    :key
    v-model="numbers[key]"
    v-bind="field"
    :name="`${label.toLowerCase()}.${key}`"
    :swept="swept?.[key]"
    required
  />
</template>
