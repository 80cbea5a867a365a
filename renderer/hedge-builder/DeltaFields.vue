<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount } from '#core/format.ts';
import type { Choices } from '#core/hedging/plan/choices.ts';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import { useBuildStore } from './store.ts';

/** What holds the delta that the options leave. */
const props = defineProps<{ choices: Choices }>();
const { draft } = useBuildStore();

const TYPED = 'typed';
const sizes = computed(
  () => new Map(props.choices.futures.map(({ root, multiplier }) => [root, multiplier])),
);
const expiries = computed(() => [...new Set(props.choices.futures.map(({ expiry }) => expiry))].sort());
const typing = ref(draft.future.multiplier !== null);
const isTyped = computed(() => typing.value || sizes.value.size === 0);
const contract = computed({
  get: () => (isTyped.value ? TYPED : draft.future.root),
  set(root) {
    typing.value = root === TYPED;
    Object.assign(draft.future, { root: typing.value ? undefined : root, multiplier: null });
  },
});

function typeExpiry(event: Event): void {
  draft.future.expiry = (event.target as HTMLInputElement).value || undefined;
}
</script>

<template>
  <div class="fields">
    <FormField label="Delta in" class="wide">
      <select v-model="draft.deltaIn" :disabled="draft.optionsOnly">
        <option value="future">A future</option>
        <option value="synthetic">A synthetic forward: call less put</option>
        <option value="underlying">
          {{ choices.deltaIn === 'underlying' ? 'Shares' : `Units of ${choices.underlying}, not orderable` }}
        </option>
      </select>
    </FormField>
    <template v-if="draft.deltaIn === 'future' && !draft.optionsOnly">
      <FormField v-if="sizes.size > 0" label="Future">
        <select v-model="contract">
          <option :value="undefined">Size to suit</option>
          <option v-for="[root, size] in sizes" :key="root" :value="root">
            {{ root }}, {{ formatAmount(size) }} units
          </option>
          <option :value="TYPED">Another size…</option>
        </select>
      </FormField>
      <FormField label="Future’s expiry">
        <select v-if="expiries.length > 0" v-model="draft.future.expiry">
          <option :value="undefined">Front month</option>
          <option v-for="expiry in expiries" :key="expiry" :value="expiry">{{ expiry }}</option>
        </select>
        <input v-else type="date" :min="choices.date" :value="draft.future.expiry" @change="typeExpiry" />
      </FormField>
      <NumberField
        v-if="isTyped"
        v-model="draft.future.multiplier"
        label="Units a future"
        name="future.multiplier"
      />
    </template>
  </div>
</template>
