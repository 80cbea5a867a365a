<script setup lang="ts">
import { bookGreeks, greeksColumns } from '#core/results/risk.ts';
import type { Greeks } from '#core/risk/greeks.ts';
import DataTable from '../components/DataTable.vue';
import { onScreen } from '../components/table.ts';

defineProps<{ target: Greeks; hedge: Greeks; net: Greeks; currency: string }>();
</script>

<template>
  <DataTable
    title="Greeks"
    note="Black, each option at its own vol"
    :columns="onScreen(greeksColumns(currency))"
    :rows="bookGreeks(target, hedge, net)"
    :row-class="(row) => (row.name === 'Net' ? 'total' : undefined)"
  />
</template>
