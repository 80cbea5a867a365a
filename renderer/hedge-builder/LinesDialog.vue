<script setup lang="ts">
import { ref } from 'vue';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { LineRef } from '#core/instruments/references.ts';
import { useCall } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import OptionTypeSelect from '../components/OptionTypeSelect.vue';
import ColumnChoices from '../positions/ColumnChoices.vue';
import FilePicker from '../positions/FilePicker.vue';
import { useTableFile } from '../positions/use-table-file.ts';
import { type DraftLine, isComplete } from './draft.ts';

/** Edits a list of options: a book of targets, or legs already held. */
const props = defineProps<{
  title: string;
  choices: Choices;
  initial: readonly DraftLine[];
  example: DraftLine;
  least: number;
}>();
const emit = defineEmits<{ close: []; apply: [lines: LineRef[]] }>();

const lines = ref(props.initial.map((line) => ({ ...line })));
const reading = useCall('hedge/read-book');

const table = useTableFile(async (file, options) => {
  lines.value = (await reading.run({ ...options, ...file })) ?? lines.value;
});
</script>

<template>
  <ModalDialog
    :title="title"
    width="600px"
    @close="emit('close')"
    @submit="emit('apply', lines.filter(isComplete))"
  >
    <div class="lines">
      <span class="muted small">Contracts (− is short)</span><span class="muted small">Type</span>
      <span class="muted small">Strike</span><span class="muted small">Expiry</span><span />
      <template v-for="(line, i) in lines" :key="i">
        <NumberInput v-model="line.quantity" :aria-label="`Contracts, line ${i + 1}`" required />
        <OptionTypeSelect v-model="line.type" :aria-label="`Type, line ${i + 1}`" />
        <NumberInput v-model="line.strike" :aria-label="`Strike, line ${i + 1}`" required />
        <input
          v-model="line.expiry"
          type="date"
          :min="choices.date"
          :aria-label="`Expiry, line ${i + 1}`"
          required
        />
        <button
          type="button"
          class="quiet"
          :disabled="lines.length <= least"
          :aria-label="`Remove line ${i + 1}`"
          @click="lines.splice(i, 1)"
        >
          Remove
        </button>
      </template>
    </div>
    <div class="row">
      <button type="button" @click="lines.push({ ...(lines.at(-1) ?? example), root: undefined })">
        Add an option
      </button>
      <FilePicker label="Book file" @file="table.choose">Read a file…</FilePicker>
      <span class="muted small">CSV or xlsx, with type, strike, expiry, quantity</span>
    </div>
    <ColumnChoices
      v-if="table.file"
      v-model="table.options"
      :file="table.file"
      wanted="book"
      :needed="reading.error !== null"
    />
    <CallStatus :of="reading" />
    <template #buttons><button class="primary">Apply</button></template>
  </ModalDialog>
</template>

<style scoped>
.lines {
  display: grid;
  grid-template-columns: 130px 80px 1fr 150px auto;
  gap: 4px 8px;
  align-items: center;
  max-height: 50vh;
  padding: 3px;
  overflow-y: auto;
}
</style>
