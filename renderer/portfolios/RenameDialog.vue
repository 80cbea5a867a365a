<script setup lang="ts">
import { ref } from 'vue';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ portfolio: number; current: string }>();
const emit = defineEmits<{ close: [] }>();
const { state, write } = useWrite('portfolio/rename', () => emit('close'));
const name = ref(props.current);
</script>

<template>
  <ModalDialog title="Rename the portfolio" @close="emit('close')" @submit="write({ portfolio, name })">
    <FormField label="Name"><input v-model="name" required maxlength="120" /></FormField>
    <CallStatus :of="state" />
    <template #buttons><button class="primary">Rename</button></template>
  </ModalDialog>
</template>
