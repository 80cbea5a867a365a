<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { TermEdits } from '#core/import/settings/settings.ts';
import { useCall } from '../../calls/use-call.ts';
import CallStatus from '../../components/CallStatus.vue';
import FormField from '../../components/FormField.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import NumberInput from '../../components/NumberInput.vue';
import { type ListedSnapshot, useSnapshotsStore } from '../../stores/snapshots.ts';

const props = defineProps<{ snapshot: ListedSnapshot; multiplier?: number }>();
const emit = defineEmits<{ close: [] }>();

const snapshots = useSnapshotsStore();
const saving = useCall('snapshot/edit-terms');
const before: TermEdits = { ...props.snapshot.terms, multiplier: props.multiplier };
const form = reactive({ ...props.snapshot.terms, multiplier: props.multiplier ?? null, settlesAt: '' });
const zones = [...new Set([form.zone, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();

/** Only what was changed, since expiries may differ among themselves in the rest. */
const edits = computed<TermEdits>(() =>
  Object.fromEntries(
    Object.entries(form).filter(
      ([key, value]) => value !== null && value !== '' && value !== before[key as keyof TermEdits],
    ),
  ),
);

async function save(): Promise<void> {
  const saved = await saving.run({ id: props.snapshot.id, terms: edits.value });
  if (!saved) return;
  await snapshots.show([saved.id]);
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Contract terms of ${snapshot.underlying} on ${snapshot.date}`"
    @submit="save"
    @close="emit('close')"
  >
    <div class="fields">
      <FormField label="Contract size, units"
        ><NumberInput v-model="form.multiplier" name="multiplier"
      /></FormField>
      <FormField label="Currency"><input v-model="form.currency" maxlength="4" required /></FormField>
      <FormField label="Exercise">
        <select v-model="form.exercise">
          <option value="european">European</option>
          <option value="american">American</option>
        </select>
      </FormField>
      <FormField label="Settlement">
        <select v-model="form.settlesAt">
          <option value="">As each expiry has it</option>
          <option value="open">All at the open</option>
          <option value="close">All at the close</option>
        </select>
      </FormField>
      <FormField label="Closing time"><input v-model="form.closeTime" type="time" required /></FormField>
      <FormField label="Exchange's time zone">
        <select v-model="form.zone">
          <option v-for="zone in zones" :key="zone">{{ zone }}</option>
        </select>
      </FormField>
    </div>
    <p class="muted small">
      A copy with these terms takes this chain's place. Hedges already saved keep the terms they were built
      on.
    </p>
    <CallStatus :of="saving" />
    <template #buttons
      ><button class="primary" :disabled="saving.busy || Object.keys(edits).length === 0">
        Save
      </button></template
    >
  </ModalDialog>
</template>
