<script setup lang="ts">
import { reactive, watchEffect } from 'vue';
import type { BacktestRule } from '#core/backtest/rule.ts';
import type { Input } from '#electron/desk/api.ts';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';
import OptionTypeSelect from '../components/OptionTypeSelect.vue';

const props = defineProps<{ histories: readonly { underlying: string; days: number }[]; busy: boolean }>();
const emit = defineEmits<{ run: [rule: Input<'backtest/run'>] }>();

const NUMBER_LIST = String.raw`\s*[0-9]*\.?[0-9]+(\s*,\s*[0-9]*\.?[0-9]+)*\s*`;
const lists = reactive({ targetDays: '180, 330', rungDays: '70, 25', moneyness: '0.8, 1, 1.25' });
const dates = reactive({ from: '', to: '' });
const rule = reactive<Omit<BacktestRule, keyof typeof lists | keyof typeof dates>>({
  underlying: '',
  type: 'call',
  until: 'first-expiry',
  model: 'black-scholes',
  maxLegs: 6,
  allowShorts: false,
  contracts: 1000,
  costs: true,
  feePerContract: 0,
  underlyingCost: 0.0002,
  assumedSpread: 0.005,
});
watchEffect(() => {
  if (!props.histories.some((history) => history.underlying === rule.underlying))
    rule.underlying = props.histories[0]?.underlying ?? '';
});

const listFields = [
  { key: 'targetDays' as const, label: 'Targets, days to expiry' },
  { key: 'moneyness' as const, label: 'Strikes, as multiples of the forward' },
  { key: 'rungDays' as const, label: 'Hedge expiries u1, u2, …, days' },
];

function submit(): void {
  const numbers = (text: string): number[] => text.split(',').map(Number);
  emit('run', {
    ...rule,
    from: dates.from || undefined,
    to: dates.to || undefined,
    targetDays: numbers(lists.targetDays),
    rungDays: numbers(lists.rungDays),
    moneyness: numbers(lists.moneyness),
  });
}
</script>

<template>
  <form class="stack" @submit.prevent="submit">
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
        <input v-model="lists[key]" :pattern="NUMBER_LIST" title="Numbers, separated by commas" required />
      </FormField>
      <FormField label="Hold until">
        <select v-model="rule.until">
          <option value="first-expiry">First expiry</option>
          <option value="last-expiry">Last expiry, u1</option>
        </select>
      </FormField>
      <FormField label="Fit legs, at most"><NumberInput v-model="rule.maxLegs" required /></FormField>
      <label class="check wide"><input v-model="rule.costs" type="checkbox" />Count spreads and fees</label>
    </div>
    <details>
      <summary>More settings</summary>
      <div class="fields">
        <FormField label="Open from"><input v-model="dates.from" type="date" /></FormField>
        <FormField label="Open until"><input v-model="dates.to" type="date" /></FormField>
        <FormField label="Model">
          <select v-model="rule.model">
            <option value="black-scholes">Black-Scholes</option>
            <option value="merton">Merton</option>
          </select>
        </FormField>
        <FormField label="Contracts sold"><NumberInput v-model="rule.contracts" required /></FormField>
        <FormField label="Fee a contract"><NumberInput v-model="rule.feePerContract" required /></FormField>
        <FormField label="Underlying cost, %"
          ><NumberInput v-model="rule.underlyingCost" percent required
        /></FormField>
        <FormField label="Half spread without a quote, vol points" class="wide"
          ><NumberInput v-model="rule.assumedSpread" percent required
        /></FormField>
        <label class="check wide"
          ><input v-model="rule.allowShorts" type="checkbox" />Let fit both buy and sell options</label
        >
      </div>
    </details>
    <button class="primary" :disabled="busy || histories.length === 0">Run the backtest</button>
  </form>
</template>
