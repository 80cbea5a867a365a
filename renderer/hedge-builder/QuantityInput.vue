<script setup lang="ts">
import { ref, watch } from 'vue';
import NumberInput from '../components/NumberInput.vue';
import { useStale } from '../components/stale.ts';

/** A ticket's quantity, typed over. Without a `step`, any amount trades. */
const props = defineProps<{ quantity: number; step?: number }>();
const emit = defineEmits<{ edit: [quantity: number] }>();

const isStale = useStale();
const typed = ref<number | null | undefined>(props.quantity);
/** While the box has the focus: what it held on entry, and the last quantity that it gave the ticket. */
const visit = ref<{ first: number; last: number } | null>(null);

watch([() => props.quantity, isStale, visit], () => {
  if (!visit.value && !isStale.value) typed.value = props.quantity;
});

function isTradable(quantity: number): boolean {
  const lots = props.step ? quantity / props.step : 0;
  return Math.abs(lots - Math.round(lots)) < 1e-9;
}

function enter(): void {
  const first = typed.value ?? props.quantity;
  visit.value = { first, last: first };
}

function give(quantity: number): void {
  if (!visit.value || quantity === visit.value.last) return;
  visit.value.last = quantity;
  emit('edit', quantity);
}

/** A zero removes the line, so it counts only once the box is left. */
function type(quantity: number | null | undefined): void {
  typed.value = quantity;
  if (quantity && isTradable(quantity)) give(quantity);
}

/** What cannot be traded takes back the whole visit, and not just its last keystroke. */
function leave(event: Event): void {
  const input = event.target as HTMLInputElement;
  if (!visit.value) return;
  const quantity = input.validity.valid && isTradable(typed.value!) ? typed.value! : visit.value.first;
  input.value = String(quantity);
  input.dispatchEvent(new Event('input'));
  give(quantity);
  visit.value = null;
}
</script>

<template>
  <NumberInput
    :model-value="typed"
    required
    @update:model-value="type"
    @focus="enter"
    @blur="leave"
    @keydown.enter="(leave($event), enter())"
  />
</template>

<style scoped>
input {
  width: 66px;
}
</style>
