<script setup lang="ts">
import { reactive, watch } from 'vue';
import { formatNumber } from '#core/format.ts';
import { useQuery } from '../calls/use-call.ts';
import { useWrite } from '../calls/use-write.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import { type Expiry, seriesKey } from './labels.ts';

/** `spot` and `expiry` are missing where the market cannot be built without a figure from here. */
const props = defineProps<{ snapshotId: number; spot?: number; expiry?: Expiry }>();
const emit = defineEmits<{ close: [] }>();

const stored = useQuery('market/overrides', () => ({ snapshotId: props.snapshotId }));
const { state: saving, write } = useWrite('market/override', () => emit('close'));
const form = reactive<Record<'spot' | 'rate' | 'forward' | 'discount', number | null>>({
  spot: null,
  rate: null,
  forward: null,
  discount: null,
});

watch(
  () => stored.data,
  (overrides) => {
    const own = overrides?.series?.find(
      (entry) => props.expiry && seriesKey(entry) === seriesKey(props.expiry),
    );
    Object.assign(form, {
      spot: overrides?.spot ?? null,
      rate: overrides?.rate ?? null,
      forward: own?.forward ?? null,
      discount: own?.discount ?? null,
    });
  },
  { once: true },
);

async function save(reset: boolean): Promise<void> {
  const { snapshotId, expiry } = props;
  const figures = expiry
    ? { ...form, root: expiry.root, expiry: expiry.expiry }
    : { spot: form.spot, rate: form.rate };
  await write({ snapshotId, ...(reset ? { reset } : figures) });
}
</script>

<template>
  <ModalDialog v-if="stored.data" title="Set figures by hand" @close="emit('close')" @submit="save(false)">
    <p class="muted">
      Leave a field blank to use what the quotes imply. New hedges and this day’s marks follow; the imported
      quotes do not change.
    </p>
    <div class="fields">
      <h3 class="wide">The whole chain</h3>
      <FormField label="Spot"
        ><NumberInput v-model="form.spot" name="spot" :placeholder="spot && formatNumber(spot)"
      /></FormField>
      <FormField label="Interest rate, %" hint="Continuously compounded">
        <NumberInput
          v-model="form.rate"
          name="rate"
          percent
          :placeholder="expiry && formatNumber(100 * expiry.rate)"
        />
      </FormField>
      <template v-if="expiry">
        <h3 class="wide">{{ seriesKey(expiry) }} only</h3>
        <FormField label="Forward"
          ><NumberInput v-model="form.forward" name="forward" :placeholder="formatNumber(expiry.forward)"
        /></FormField>
        <FormField label="Discount factor"
          ><NumberInput
            v-model="form.discount"
            name="discount"
            :placeholder="formatNumber(expiry.discount, 4)"
        /></FormField>
      </template>
    </div>
    <CallStatus :of="saving" />
    <template #buttons>
      <button v-if="Object.keys(stored.data).length > 0" type="button" @click="save(true)">Clear all</button>
      <button class="primary" :disabled="saving.busy">Apply</button>
    </template>
  </ModalDialog>
</template>
