<script setup lang="ts">
import type { LabRung } from '#core/lab/cases/spec.ts';
import type { Overrides } from '../simulation/overrides.ts';
import SweptField from '../simulation/SweptField.vue';

/** `place` is 1 for u1, and so on. */
const props = defineProps<{ name: string; place?: number; swept?: Overrides }>();
const path = props.place ? `rungs.${props.place - 1}` : 'roll';
const rung = defineModel<LabRung>({ required: true });
</script>

<template>
  <fieldset class="rung" :aria-label="name">
    <SweptField
      v-model="rung.maturity"
      :name="`${path}.maturity`"
      class="expiry"
      :label="`${name}, years`"
      :swept="swept?.[`u${place}`]"
      required
    />
    <SweptField
      v-model="rung.nodes"
      :name="`${path}.nodes`"
      label="Nodes"
      hint="For CW_b and GQ_n"
      :swept="swept?.nodes"
    />
    <SweptField
      v-model="rung.minStrike"
      :name="`${path}.minStrike`"
      label="Strikes from"
      :swept="swept?.[`minStrike${place}`]"
      required
    />
    <SweptField
      v-model="rung.maxStrike"
      :name="`${path}.maxStrike`"
      label="Strikes to"
      :swept="swept?.[`maxStrike${place}`]"
      required
    />
    <SweptField
      v-model="rung.strikeStep"
      :name="`${path}.strikeStep`"
      label="Listed every"
      hint="For Listed and Fit"
    />
  </fieldset>
</template>

<style scoped>
.rung {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 4px 8px;
}
.expiry {
  grid-column: span 2;
}
</style>
