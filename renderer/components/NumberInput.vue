<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import { reportUnreadable } from '../calls/unreadable.ts';

/**
 * With `percent`, the model is a decimal and the user types percent. Blank is null. Unreadable text leaves
 * the model alone, and makes the results around it stale.
 * Give it the `name` of its field in the request, and that field's errors take its label and unit.
 */
const props = defineProps<{ percent?: boolean }>();
const model = defineModel<number | null | undefined>({ required: true });

const input = useTemplateRef<HTMLInputElement>('input');
const tidy = (value: number): number => Number(value.toPrecision(12));
const show = (value: number | null | undefined): string =>
  value === null || value === undefined ? '' : String(tidy(props.percent ? value * 100 : value));

const text = ref(show(model.value));
const unreadable = ref(false);
reportUnreadable(() => unreadable.value);

function read(typed: string): number | null {
  // A comma is taken only as a thousands mark; "1,5" is refused, not guessed at.
  if (!/^[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d*)?(e[+-]?\d+)?$/i.test(typed) || !/\d/.test(typed))
    return null;
  const value = Number(typed.replaceAll(',', ''));
  return Number.isFinite(value) ? tidy(props.percent ? value / 100 : value) : null;
}

function onInput(): void {
  const typed = text.value.trim();
  const value = read(typed);
  const isGarbled = value === null && typed !== '';
  unreadable.value = isGarbled || (value === null && !!input.value?.required);
  input.value?.setCustomValidity(isGarbled ? 'Type a number, with a point for decimals.' : '');
  if (!isGarbled) model.value = value;
}

watch(model, (value) => {
  if ((value ?? null) === read(text.value.trim())) return;
  text.value = show(value);
  unreadable.value = false;
  input.value?.setCustomValidity('');
});
</script>

<template>
  <input
    ref="input"
    v-model="text"
    inputmode="decimal"
    autocomplete="off"
    :data-unit="percent ? 'percent' : undefined"
    :aria-invalid="unreadable"
    @input="onInput"
  />
</template>

<style scoped>
input {
  text-align: right;
}
</style>
