<script setup lang="ts">
import { ref } from 'vue';
import { formatNumber } from '#core/format.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ portfolio: number }>();
const emit = defineEmits<{ close: [] }>();
const next = useQuery('portfolio/plan-settlement', () => ({ portfolio: props.portfolio }));
const { state, write } = useWrite('portfolio/settle', () => emit('close'));
const price = ref<number | null>(null);

function settle(choice: { price?: number; proxy?: boolean }): Promise<void> {
  return write({ portfolio: props.portfolio, expiry: next.data?.expiry, ...choice });
}
</script>

<template>
  <ModalDialog
    :title="next.data ? `Settle ${next.data.expiry}: ${next.data.name.toLowerCase()}` : 'Settle'"
    width="480px"
    @close="emit('close')"
    @submit="settle({ price: price ?? undefined })"
  >
    <FormField label="Official settlement price of the underlying"
      ><NumberInput v-model="price" name="price" required
    /></FormField>
    <p v-if="next.data?.proxy" class="muted">
      That day's chain has spot at {{ formatNumber(next.data.proxy.price) }}. {{ next.data.proxy.caveat }} If
      you use it, it is labelled as a proxy, and you can enter the official price later in the ledger.
    </p>
    <p v-else-if="next.data" class="muted">No chain of that day is stored, so there is no proxy to offer.</p>
    <CallStatus :of="next" />
    <CallStatus :of="state" />
    <template #buttons>
      <button v-if="next.data?.proxy" type="button" @click="settle({ proxy: true })">Use the proxy</button>
      <button class="primary" :disabled="!next.data">Settle</button>
    </template>
  </ModalDialog>
</template>
