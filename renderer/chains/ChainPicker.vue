<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../components/FormField.vue';
import { type ListedSnapshot, useSnapshotsStore } from '../stores/snapshots.ts';

const snapshots = useSnapshotsStore();

const underlyings = computed(() => [...new Set(snapshots.list.map(({ underlying }) => underlying))].sort());
const underlying = computed({
  get: () => snapshots.selected?.underlying,
  set: (name) => snapshots.selectNewest((snapshot) => snapshot.underlying === name),
});
const days = computed(() =>
  snapshots.list.filter((snapshot) => snapshot.underlying === underlying.value).reverse(),
);

function label({ id, date, seriesCount }: ListedSnapshot): string {
  if (seriesCount === 0) return `${date}, level only`;
  return days.value.some((other) => other.date === date && other.id !== id) ? `${date}, no. ${id}` : date;
}
</script>

<template>
  <div class="choices">
    <FormField label="Underlying">
      <select v-model="underlying">
        <option v-for="name in underlyings" :key="name" :value="name">{{ name }}</option>
      </select>
    </FormField>
    <FormField label="Date">
      <select v-model="snapshots.selectedId">
        <option v-for="day in days" :key="day.id" :value="day.id">{{ label(day) }}</option>
      </select>
    </FormField>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 114px;
  gap: 8px 6px;
}
select {
  padding-inline: 2px 0;
}
</style>
