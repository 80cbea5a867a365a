<script setup lang="ts">
import { computed } from 'vue';
import type { LabSpec, Parameter } from '#core/lab/cases/spec.ts';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import NumberInput from '../components/NumberInput.vue';
import type { ParameterNames } from './store.ts';

type Sweep = NonNullable<LabSpec['sweep']>;

const props = defineProps<{ parameters: ParameterNames }>();
const spec = defineModel<LabSpec>({ required: true });

/** What each number is now, where the spec has it. */
const current = computed((): Partial<Record<Parameter, number>> => {
  const { model, rungs, simulation } = spec.value;
  const [first, second] = [rungs[0], rungs.at(1)];
  return {
    ...model,
    ...(simulation?.world?.kind === 'heston' && simulation.world),
    nodes: first.nodes,
    u1: first.maturity,
    minStrike1: first.minStrike,
    maxStrike1: first.maxStrike,
    ...(second && {
      u2: second.maturity,
      u2Share: second.maturity / first.maturity,
      minStrike2: second.minStrike,
      maxStrike2: second.maxStrike,
    }),
  };
});
const all = computed(() => Object.keys(props.parameters) as Parameter[]);
const rows = computed(() => spec.value.sweep?.rows ?? []);
const columns = computed(() => all.value.filter((key) => rows.value.some((row) => key in row)));
const along = computed(() => spec.value.sweep?.along);
const free = computed(() =>
  all.value.filter(
    (key) =>
      key === along.value?.parameter || (current.value[key] !== undefined && !columns.value.includes(key)),
  ),
);
const byRule = computed(() => rows.value.some((row) => row.innerRule));

function change(changes: Sweep): void {
  const sweep = { ...spec.value.sweep, ...changes };
  if (sweep.rows?.length === 0) sweep.rows = undefined;
  spec.value.sweep = (sweep.rows ?? sweep.along ?? sweep.totalVol) ? sweep : undefined;
}

function addColumn(event: Event): void {
  const select = event.target as HTMLSelectElement;
  const key = select.value as Parameter;
  select.value = '';
  change({
    rows: (rows.value.length > 0 ? rows.value : [{}]).map((row) => ({ ...row, [key]: current.value[key] })),
  });
}

function removeColumn(key: Parameter): void {
  const left = rows.value.map((row) => Object.entries(row).filter(([other]) => other !== key));
  change({ rows: left.some((row) => row.length > 0) ? left.map((row) => Object.fromEntries(row)) : [] });
}

function chooseAxis(event: Event): void {
  const parameter = (event.target as HTMLSelectElement).value as Parameter | '';
  const now = (parameter && current.value[parameter]) || 1;
  change({ along: parameter ? { parameter, from: now * 0.75, to: now * 1.25, points: 21 } : undefined });
}
</script>

<template>
  <section class="fields" aria-label="Sweep">
    <h2 class="wide">Sweep</h2>
    <p v-if="spec.sweep" class="wide muted small">It replaces the inputs marked “By sweep”.</p>
    <div v-if="rows.length > 0" class="wide rows">
      <table aria-label="Rows of the sweep">
        <thead>
          <tr class="muted small">
            <th v-for="key in columns" :key="key" scope="col" :title="parameters[key].label">
              {{ parameters[key].symbol }}
              <button
                type="button"
                class="quiet"
                :aria-label="`Remove column ${parameters[key].symbol}`"
                @click="removeColumn(key)"
              >
                ✕
              </button>
            </th>
            <th v-if="byRule" scope="col">Inner rule</th>
            <th scope="col"><span class="visually-hidden">Remove</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, i) in rows" :key="i">
            <td v-for="key in columns" :key="key">
              <NumberInput
                v-model="row[key]"
                :name="`rows.${i}.${key}`"
                :aria-label="`${parameters[key].label}, row ${i + 1}`"
              />
            </td>
            <td v-if="byRule">
              <select v-model="row.innerRule" :aria-label="`Inner rule, row ${i + 1}`">
                <option value="paper">The paper's</option>
                <option value="converged">Converged</option>
              </select>
            </td>
            <td class="remove">
              <button
                type="button"
                class="quiet"
                :aria-label="`Remove row ${i + 1}`"
                @click="change({ rows: rows.toSpliced(i, 1) })"
              >
                ✕
              </button>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <select value="" aria-label="Vary by row" @change="addColumn">
      <option value="" disabled>Vary by row…</option>
      <option v-for="key in free" :key="key" :value="key" :disabled="key === along?.parameter">
        {{ parameters[key].label }}
      </option>
    </select>
    <button
      type="button"
      :disabled="rows.length === 0"
      @click="change({ rows: [...rows, { ...rows.at(-1) }] })"
    >
      Add row
    </button>
    <FormField class="wide" label="Plot against">
      <select :value="along?.parameter ?? ''" @change="chooseAxis">
        <option value="">Nothing</option>
        <option v-for="key in free" :key="key" :value="key">{{ parameters[key].label }}</option>
      </select>
    </FormField>
    <div v-if="along" class="wide axis">
      <NumberField v-model="along.from" label="From" name="along.from" required />
      <NumberField v-model="along.to" label="To" name="along.to" required />
      <NumberField v-model="along.points" label="Points" name="along.points" required />
    </div>
    <FormField
      v-if="spec.model.kind === 'merton' || spec.sweep?.totalVol"
      class="wide"
      label="Hold total vol at, %"
      hint="σ gives way as the jumps change"
    >
      <NumberInput
        :model-value="spec.sweep?.totalVol"
        name="totalVol"
        percent
        placeholder="Not held"
        @update:model-value="change({ totalVol: $event ?? undefined })"
      />
    </FormField>
    <label v-if="spec.rungs.length > 1 || spec.bestU2" class="check wide">
      <input v-model="spec.bestU2" type="checkbox" />Search for the best u2
    </label>
  </section>
</template>

<style scoped>
.rows {
  overflow-x: auto;
}
table {
  width: 100%;
  border-spacing: 2px;
}
th {
  font-weight: 500;
  white-space: nowrap;
}
td > :is(input, select) {
  width: 100%;
  min-width: 52px;
  min-height: 24px;
  padding: 1px 5px;
}
.remove {
  width: 1px;
}
.axis {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
}
</style>
