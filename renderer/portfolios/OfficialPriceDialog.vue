<script setup lang="ts">
import { ref } from 'vue';
import type { Settlement } from '#core/tracking/ledger/ledger.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ portfolio: number; entry: Settlement & { number: number } }>();
const emit = defineEmits<{ close: [] }>();
const { state, write } = useWrite('portfolio/correct', () => emit('close'));
const price = ref(props.entry.price);
</script>

<template>
  <ModalDialog
    :title="`Settlement of ${entry.date}`"
    @close="emit('close')"
    @submit="write({ portfolio, entry: entry.number, price })"
  >
    <FormField label="Official settlement price"
      ><NumberInput v-model="price" name="price" required
    /></FormField>
    <CallStatus :of="state" />
    <template #buttons><button class="primary">Record the correction</button></template>
  </ModalDialog>
</template>
