<script setup lang="ts">
import { ref, watch, watchEffect } from 'vue';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import OptionTypeSelect from '../components/OptionTypeSelect.vue';
import { type Draft, usesMoreSettings } from './draft.ts';

const props = defineProps<{
  histories: readonly { underlying: string; days: number }[];
  busy: boolean;
}>();
const emit = defineEmits<{ run: [] }>();

const NUMBER_LIST = String.raw`\s*[0-9]*\.?[0-9]+(\s*,\s*[0-9]*\.?[0-9]+)*\s*`;
const RANGE = String.raw`\s*[0-9]*\.?[0-9]+\s*-\s*[0-9]*\.?[0-9]+\s*`;
const RANGE_LIST = `${RANGE}(,${RANGE})*`;

const rule = defineModel<Draft>({ required: true });
const showsMore = ref(false);
watch(rule, (draft) => (showsMore.value ||= usesMoreSettings(draft)), { immediate: true });
watchEffect(() => {
  if (!props.histories.some((history) => history.underlying === rule.value.underlying))
    rule.value.underlying = props.histories[0]?.underlying ?? rule.value.underlying;
});

const listFields = [
  { key: 'targetDays' as const, label: 'Targets, days to expiry' },
  { key: 'moneyness' as const, label: 'Strikes, as multiples of the forward' },
  { key: 'rungDays' as const, label: 'Hedge expiries u1, u2, …, days' },
];
</script>

<template>
  <form class="stack" @submit.prevent="emit('run')">
    <h2>On every stored day, sell and hedge</h2>
    <div class="fields">
      <FormField label="History">
        <select v-model="rule.underlying">
          <option v-for="{ underlying, days } in histories" :key="underlying" :value="underlying">
            {{ underlying }}, {{ days }} days
          </option>
        </select>
      </FormField>
      <FormField label="Type">
        <OptionTypeSelect v-model="rule.type" />
      </FormField>
      <FormField v-for="{ key, label } in listFields" :key="key" :label="label" class="wide">
        <input
          v-model="rule[key]"
          :name="key"
          :pattern="NUMBER_LIST"
          title="Numbers, separated by commas"
          required
        />
      </FormField>
      <FormField label="Their ranges, in multiples of the forward" class="wide">
        <input
          v-model="rule.rungRanges"
          name="rungRanges"
          :pattern="RANGE_LIST"
          placeholder="All, or such as 0.95-1.05, 0.8-1.1"
          title="A range for each expiry, as LOW-HIGH, separated by commas"
        />
      </FormField>
      <FormField label="GQ's nodes in each" class="wide">
        <input
          v-model="rule.nodes"
          name="nodes"
          :pattern="NUMBER_LIST"
          placeholder="No GQ"
          title="Numbers, separated by commas"
        />
      </FormField>
      <FormField label="Hold until">
        <select v-model="rule.until">
          <option value="first-expiry">First expiry</option>
          <option value="last-expiry">Last expiry, u1</option>
          <option value="target-expiry">Target's expiry</option>
        </select>
      </FormField>
      <NumberField v-model="rule.maxLegs" label="Fit legs, at most" name="maxLegs" required />
      <label class="check wide"><input v-model="rule.costs" type="checkbox" />Count spreads and fees</label>
    </div>
    <details :open="showsMore" @toggle="showsMore = ($event.target as HTMLDetailsElement).open">
      <summary>More settings</summary>
      <div class="fields">
        <FormField label="Open from"><input v-model="rule.from" name="from" type="date" /></FormField>
        <FormField label="Open until"><input v-model="rule.to" name="to" type="date" /></FormField>
        <FormField label="Model">
          <select v-model="rule.model">
            <option value="black-scholes">Black-Scholes</option>
            <option value="merton">Merton</option>
            <option v-if="typeof rule.model === 'object'" :value="rule.model">As given</option>
          </select>
        </FormField>
        <NumberField v-model="rule.contracts" label="Contracts sold" name="contracts" required />
        <NumberField v-model="rule.feePerContract" label="Fee a contract" name="feePerContract" required />
        <NumberField
          v-model="rule.underlyingCost"
          label="Forward's cost, %"
          name="underlyingCost"
          percent
          required
        />
        <NumberField
          v-model="rule.assumedSpread"
          label="Half spread without a quote, vol points"
          class="wide"
          name="assumedSpread"
          percent
          required
        />
        <label v-if="rule.until !== 'first-expiry'" class="check wide"
          ><input v-model="rule.roll" type="checkbox" />Roll each nearer rung as it expires</label
        >
        <label class="check wide"
          ><input v-model="rule.allowShorts" type="checkbox" />Let fit both buy and sell options</label
        >
      </div>
    </details>
    <button class="primary" :disabled="busy || histories.length === 0">Run the backtest</button>
  </form>
</template>

<style scoped>
details[open] summary {
  margin-bottom: 6px;
}
</style>
