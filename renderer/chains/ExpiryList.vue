<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { formatPercent } from '#core/format.ts';
import { daysLeft, type Expiry, formatDays, seriesKey } from './labels.ts';

const props = defineProps<{ expiries: readonly Expiry[] }>();
/** The chosen series' key. */
const chosen = defineModel<string>({ required: true });

const manyRoots = computed(() => new Set(props.expiries.map(({ root }) => root)).size > 1);

const list = useTemplateRef<HTMLElement>('list');
watchPostEffect(() => {
  const index = props.expiries.findIndex((expiry) => seriesKey(expiry) === chosen.value);
  list.value?.querySelectorAll('label')[index]?.scrollIntoView({ block: 'nearest' });
});
</script>

<template>
  <div ref="list" class="list small" role="radiogroup" aria-label="Expiry">
    <div class="line head muted" aria-hidden="true"><span>Expiry</span><span>Days</span><span>ATM</span></div>
    <label
      v-for="expiry in expiries"
      :key="seriesKey(expiry)"
      class="line"
      :class="{ muted: expiry.usableCount === 0 }"
    >
      <input v-model="chosen" class="visually-hidden" type="radio" name="expiry" :value="seriesKey(expiry)" />
      <span
        >{{ expiry.expiry }} <span v-if="manyRoots" class="muted root">{{ expiry.root }}</span></span
      >
      <span>{{ formatDays(daysLeft(expiry)) }}</span>
      <span>{{ formatPercent(expiry.atmVol) }}</span>
    </label>
  </div>
</template>

<style scoped>
.list {
  overflow-y: auto;
  scroll-padding-block: 26px 75px;
}
.line {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr) 36px 46px;
  align-items: center;
  height: 25px;
  padding-inline: 12px;
  white-space: nowrap;
}
.line > span + span {
  text-align: right;
}
.head {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--raised);
  font-weight: 600;
}
.root {
  font-size: 10px;
}
label {
  cursor: pointer;
}
label:hover {
  background: var(--raised);
}
label:has(:checked) {
  background: var(--accent-wash);
  font-weight: 600;
}
label:has(:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
</style>
