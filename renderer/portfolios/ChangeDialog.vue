<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import type { Input } from '#electron/desk/api.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NumberInput from '../components/NumberInput.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ view: PortfolioView }>();
const emit = defineEmits<{ close: [] }>();
const { state, write } = useWrite('portfolio/adjust', () => emit('close'));

const expiries = [...new Set(props.view.expiries.map(({ expiry }) => expiry))];
const noticed = props.view.notices.at(0)?.change;
const form = reactive({
  kind: noticed?.kind ?? 'split',
  date: noticed?.date ?? props.view.date,
  fresh: noticed?.kind === 'split' ? noticed.ratio : 2,
  old: 1,
  expiry:
    noticed?.kind === 'redate' ? noticed.from.expiry : noticed?.kind === 'lot' ? noticed.expiry : expiries[0],
  to: noticed?.kind === 'redate' ? noticed.to.expiry : '',
  multiplier: noticed?.kind === 'lot' ? noticed.multiplier : (null as number | null),
});

const change = computed((): Input<'portfolio/adjust'>['change'] => {
  const { kind, date, fresh, old, expiry, to, multiplier } = form;
  if (kind === 'split') return { kind, date, ratio: fresh / old };
  return kind === 'redate'
    ? { kind, date, from: expiry, to }
    : { kind, date, expiry, multiplier: multiplier ?? 0 };
});
</script>

<template>
  <ModalDialog
    title="A change to the contracts"
    @close="emit('close')"
    @submit="write({ portfolio: view.id, change })"
  >
    <div class="fields">
      <FormField label="What changed">
        <select v-model="form.kind">
          <option value="split">A split</option>
          <option value="redate">A moved expiry</option>
          <option value="lot">A new lot</option>
        </select>
      </FormField>
      <FormField label="Its first day"
        ><input v-model="form.date" type="date" :min="view.openedOn" required
      /></FormField>
      <template v-if="form.kind === 'split'">
        <FormField label="New shares"><NumberInput v-model="form.fresh" required /></FormField>
        <FormField label="For old shares"><NumberInput v-model="form.old" required /></FormField>
      </template>
      <template v-else>
        <FormField label="Expiry held">
          <select v-model="form.expiry" required>
            <option v-for="one in expiries" :key="one">{{ one }}</option>
          </select>
        </FormField>
        <FormField v-if="form.kind === 'redate'" label="Moved to"
          ><input v-model="form.to" type="date" required
        /></FormField>
        <FormField v-else label="Units in the new lot"
          ><NumberInput v-model="form.multiplier" name="multiplier" required
        /></FormField>
      </template>
    </div>
    <CallStatus :of="state" />
    <template #buttons><button class="primary">Record the change</button></template>
  </ModalDialog>
</template>
