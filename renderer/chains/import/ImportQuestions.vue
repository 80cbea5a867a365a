<script setup lang="ts">
import { reactive } from 'vue';
import type { ValueQuestion } from '#core/import/settings/settings.ts';
import FormField from '../../components/FormField.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import { useFeedbackStore } from '../../stores/feedback.ts';
import type { Answers } from './store.ts';

const props = defineProps<{ questions: readonly ValueQuestion[] }>();
const emit = defineEmits<{ answer: [answers: Answers]; close: [] }>();

const FIELDS: Record<ValueQuestion['topic'], { label: string; type: string }> = {
  underlying: { label: 'Underlying', type: 'text' },
  date: { label: 'Quote date', type: 'date' },
  expiry: { label: 'Expiry', type: 'date' },
  expiryDay: { label: 'Options expire on the', type: 'text' },
  type: { label: 'All options are', type: 'text' },
  datesFrom: { label: 'Date each file by', type: 'text' },
  encoding: { label: 'Code page', type: 'text' },
  dateOrder: { label: 'Dates are written', type: 'text' },
  decimalMark: { label: 'Decimal mark', type: 'text' },
  multiplier: { label: 'Lot size, units per contract', type: 'number' },
};
const CHOICES: Record<string, string> = {
  'day-first': 'Day first: 31/12/2025',
  'month-first': 'Month first: 12/31/2025',
  point: 'Point: 1,234.50',
  comma: 'Comma: 1.234,50',
  call: 'Calls',
  put: 'Puts',
  names: 'The date in its name or title',
  trades: 'Its latest trade',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'windows-1252': 'Western (Windows-1252)',
  big5: 'Traditional Chinese (Big5)',
  gbk: 'Simplified Chinese (GBK)',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-jp': 'Japanese (EUC-JP)',
  'euc-kr': 'Korean (EUC-KR)',
};

function choiceLabel(topic: ValueQuestion['topic'], choice: string): string {
  if (topic === 'underlying') return choice;
  return (
    CHOICES[choice] ??
    `${choice.replace(/-(.)/, (_, first: string) => ` ${first.toUpperCase()}`)} of the month`
  );
}

const DAY_MS = 86_400_000;

const values = reactive(
  Object.fromEntries(props.questions.map(({ topic, likely }) => [topic, likely ?? ''])),
);

async function isDateMeant(): Promise<boolean> {
  const { likely, slack } = props.questions.find(({ topic }) => topic === 'date') ?? {};
  const gap = likely ? (Date.parse(values.date) - Date.parse(likely)) / DAY_MS : 0;
  if (slack === undefined || Math.abs(gap) <= slack) return true;
  return useFeedbackStore().confirm({
    title: 'Is this right?',
    message: `${values.date} is ${Math.abs(gap)} days ${gap > 0 ? 'after' : 'before'} the likely date, ${likely}. A wrong date makes every vol wrong.`,
    action: 'Yes, import it',
  });
}

async function submit(): Promise<void> {
  if (!(await isDateMeant())) return;
  const { multiplier, ...others } = values;
  emit(
    'answer',
    multiplier === undefined ? others : { ...others, terms: { multiplier: Number(multiplier) } },
  );
}
</script>

<template>
  <ModalDialog title="Before this is imported" width="480px" @submit="submit" @close="emit('close')">
    <template v-for="{ topic, message, choices } in questions" :key="topic">
      <p class="message">{{ message }}</p>
      <FormField :label="FIELDS[topic].label">
        <select v-if="choices.length > 0" v-model="values[topic]" required>
          <option v-for="choice in choices.toSorted()" :key="choice" :value="choice">
            {{ choiceLabel(topic, choice) }}
          </option>
        </select>
        <input v-else v-model="values[topic]" :type="FIELDS[topic].type" step="any" required />
      </FormField>
    </template>
    <template #buttons><button class="primary">Import</button></template>
  </ModalDialog>
</template>

<style scoped>
.message {
  overflow-wrap: anywhere;
}
</style>
