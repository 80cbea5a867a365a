<script setup lang="ts">
import { useForecasts } from './use-forecasts.ts';

useForecasts();
</script>

<template><slot /></template>
