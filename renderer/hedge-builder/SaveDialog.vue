<script setup lang="ts">
import { ref } from 'vue';
import { useRouter } from 'vue-router';
import { formatNumber } from '#core/format.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { Input } from '#electron/desk/api.ts';
import { runAsking } from '../calls/ask.ts';
import { useCall } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberField from '../components/NumberField.vue';

const props = defineProps<{ asked: Input<'hedge/preview'>; hedge: BuiltHedge; isStale: boolean }>();
const emit = defineEmits<{ close: [] }>();
const [router, saving] = [useRouter(), useCall('portfolio/open')];

const { underlying, targets, date } = props.hedge;
const [target] = targets;
const name = ref(
  targets.length > 1
    ? `${underlying} book ${date}`
    : `${underlying} ${target.expiry} ${target.strike} ${target.type}`,
);
const premium = ref<number | null>(null);

async function save(): Promise<void> {
  const saved = await runAsking(saving, {
    ...props.asked,
    name: name.value,
    premiums: [premium.value],
    forecast: true,
  });
  if (!saved) return;
  await router.push(`/portfolios/${saved.portfolioId}`);
}
</script>

<template>
  <ModalDialog title="Save as a portfolio" @close="emit('close')" @submit="save">
    <FormField label="Name"><input v-model="name" name="name" required maxlength="120" /></FormField>
    <NumberField
      v-if="targets.length === 1"
      v-model="premium"
      label="Price the target was traded at, per unit (blank takes its mark)"
      name="premiums"
      :placeholder="formatNumber(target.mark.price)"
    />
    <p class="muted small">
      The ticket's prices go into the ledger as the fills. You can correct them there once you have traded.
      <template v-if="hedge.held.length > 0 || hedge.heldUnderlying !== 0"
        >What is already held goes in too, at its marks.</template
      >
    </p>
    <CallStatus :of="saving" />
    <template #buttons><button class="primary" :disabled="saving.busy || isStale">Save</button></template>
  </ModalDialog>
</template>
