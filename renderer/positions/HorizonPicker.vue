<script setup lang="ts">
import type { Horizon } from '#core/risk/analysis.ts';
import { horizonName } from './format.ts';

/** The expiries first, then any date. Undefined stands for the first expiry. */
defineProps<{ horizons: readonly Horizon[]; from: string }>();
const date = defineModel<string | undefined>({ required: true });

function typed(event: Event): void {
  // A date out of range is sent too, so that it is refused and not shown over another day's figures.
  date.value = (event.target as HTMLInputElement).value || undefined;
}
</script>

<template>
  <div class="row" role="group" aria-label="Revalue on">
    <span class="muted">Revalue on</span>
    <button
      v-for="horizon in horizons"
      :key="horizon.expiresAt"
      type="button"
      :aria-pressed="(date ?? horizons[0].expiry) === horizon.expiry"
      @click="date = horizon.expiry"
    >
      {{ horizonName(horizon) }}
    </button>
    <label class="row"
      ><span class="muted">or any date</span
      ><input type="date" :min="from" :value="date ?? horizons[0]?.expiry" @change="typed"
    /></label>
  </div>
</template>
