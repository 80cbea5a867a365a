<script setup lang="ts">
import type { OptionType } from '#core/units.ts';

const type = defineModel<OptionType>({ required: true });
</script>

<template>
  <select v-model="type">
    <option value="call">Call</option>
    <option value="put">Put</option>
  </select>
</template>
