<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PortfolioSettings } from '#core/hedging/simulated/settings.ts';
import type { Output } from '#electron/desk/api.ts';
import { plain } from '../api/client.ts';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';
import SettingsFields from './SettingsFields.vue';

type Listed = Output<'simulation/list'>;

const props = defineProps<{
  hedges: Listed['hedges'];
  latest: Listed['latest'];
  defaults: PortfolioSettings;
}>();
const emit = defineEmits<{
  run: [start: { hedgeId?: number; date?: string }, settings: PortfolioSettings];
}>();

const PURPOSES = { open: 'opening', roll: 'roll', rehedge: 'new hedge' };
const settings = ref(plain(props.defaults));
const starts = computed(() => {
  const { latest, hedges } = props;
  return [
    ...(latest ? [{ ...latest, name: `${latest.date}, as held`, from: { date: latest.date } }] : []),
    ...hedges.toReversed().map((hedge) => ({
      ...hedge,
      name: `${hedge.date}, ${PURPOSES[hedge.purpose]}`,
      from: { hedgeId: hedge.id },
    })),
  ];
});
const chosen = ref(0);
const start = computed(() => starts.value.at(chosen.value));

function submit(): void {
  const { world, marks, rollTo } = settings.value;
  emit('run', start.value?.from ?? {}, {
    ...plain(settings.value),
    marks: world?.kind === 'market' ? 'world' : marks,
    rollTo: (start.value?.rollTo && rollTo) || null,
  });
}
</script>

<template>
  <form class="settings" @submit.prevent="submit">
    <FormField v-if="starts.length > 1" label="Start from">
      <select v-model="chosen">
        <option v-for="({ name }, i) in starts" :key="i" :value="i">{{ name }}</option>
      </select>
    </FormField>
    <SettingsFields v-model="settings" none="Still: the paper's" :more="['market', 'heston']">
      <FormField label="Spreads and fees">
        <select v-model="settings.costs">
          <option :value="true">Included</option>
          <option :value="false">Left out</option>
        </select>
      </FormField>
      <FormField
        v-if="settings.costs"
        label="Underlying cost, %"
        hint="Of the value traded, each time the delta hedge or a roll trades it"
      >
        <NumberInput v-model="settings.underlyingCost" name="underlyingCost" percent required />
      </FormField>
      <FormField v-if="start?.rollTo" label="At nearest expiry">
        <select
          :value="settings.rollTo !== null"
          @change="settings.rollTo = settings.rollTo === null ? start.rollTo : null"
        >
          <option :value="false">Hold cash</option>
          <option :value="true">Compare a roll</option>
        </select>
      </FormField>
      <FormField v-if="start?.rollTo && settings.rollTo !== null" label="Roll expires">
        <input v-model="settings.rollTo" type="date" required />
      </FormField>
    </SettingsFields>
    <button class="primary">Simulate</button>
  </form>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: 8px;
  align-items: end;
}
</style>
