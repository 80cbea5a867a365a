<script setup lang="ts">
import NumberInput from '../components/NumberInput.vue';
import { blankLine, type FillLine } from './fill-lines.ts';

/** `hints` go under each line: what it was taken to mean, or what is wrong with it. */
defineProps<{
  priceLabel: string;
  needsPrice?: boolean;
  hints?: readonly ({ text: string; tone: string } | null)[];
}>();
const lines = defineModel<FillLine[]>({ required: true });

const TYPES = { call: 'Call', put: 'Put', future: 'Future', underlying: 'Underlying' };
const isOption = ({ type }: FillLine): boolean => type === 'call' || type === 'put';

function add(): void {
  const last = lines.value.at(-1);
  lines.value = [...lines.value, blankLine(last?.book ?? null, last && isOption(last) ? last.expiry : '')];
}

function retype(line: FillLine, type: FillLine['type']): void {
  const wasOption = isOption(line);
  line.type = type;
  if (!wasOption || !isOption(line))
    Object.assign(line, { root: '', expiry: '', strike: null, multiplier: null });
}
</script>

<template>
  <div class="lines">
    <span
      v-for="heading in [
        'Book',
        'Type',
        'Strike',
        'Expiry',
        'Root',
        'Size',
        'Quantity (− sold)',
        priceLabel,
        'Fee',
        '',
      ]"
      :key="heading"
      class="muted small"
      >{{ heading }}</span
    >
    <template v-for="(line, i) in lines" :key="i">
      <select v-model="line.book" :aria-label="`Book of line ${i + 1}`">
        <option v-if="needsPrice" :value="null">As held</option>
        <option value="target">Target</option>
        <option value="hedge">Hedge</option>
      </select>
      <select
        :value="line.type"
        :aria-label="`Type of line ${i + 1}`"
        @change="retype(line, ($event.target as HTMLSelectElement).value as FillLine['type'])"
      >
        <option v-for="(name, type) in TYPES" :key="type" :value="type">{{ name }}</option>
      </select>
      <NumberInput
        v-model="line.strike"
        :name="`${i}.strike`"
        :aria-label="`Strike of line ${i + 1}`"
        :disabled="!isOption(line)"
        required
      />
      <input
        v-model="line.expiry"
        :name="`${i}.expiry`"
        type="date"
        :aria-label="`Expiry of line ${i + 1}`"
        :disabled="line.type === 'underlying'"
        :required="isOption(line)"
      />
      <input
        v-model="line.root"
        :name="`${i}.root`"
        :aria-label="`Root of line ${i + 1}`"
        :disabled="line.type === 'underlying'"
        :placeholder="line.type === 'underlying' ? '' : 'usual'"
        maxlength="20"
      />
      <NumberInput
        v-model="line.multiplier"
        :name="`${i}.multiplier`"
        :aria-label="`Units a contract of line ${i + 1}`"
        :disabled="line.type === 'underlying'"
        :placeholder="line.type === 'underlying' ? '' : 'usual'"
      />
      <NumberInput
        v-model="line.quantity"
        :name="`${i}.quantity`"
        :aria-label="`Quantity of line ${i + 1}`"
        required
      />
      <NumberInput
        v-model="line.price"
        :name="`${i}.price`"
        :aria-label="`Price of line ${i + 1}`"
        :required="needsPrice"
        :placeholder="needsPrice ? '' : 'its mark'"
      />
      <NumberInput
        v-model="line.fee"
        :name="`${i}.fee`"
        :aria-label="`Fee of line ${i + 1}`"
        placeholder="0"
      />
      <button
        type="button"
        class="quiet"
        :aria-label="`Remove line ${i + 1}`"
        :disabled="lines.length === 1"
        @click="lines = lines.toSpliced(i, 1)"
      >
        ✕
      </button>
      <span v-if="hints" class="hint small" :class="hints[i]?.tone">{{ hints[i]?.text }}</span>
    </template>
  </div>
  <div class="row"><button type="button" @click="add">Add a line</button><slot /></div>
</template>

<style scoped>
.lines {
  display: grid;
  grid-template-columns: 84px 108px 1fr 132px 68px 62px 1.3fr 1.1fr 70px 28px;
  gap: 3px 6px;
  align-items: center;
  max-height: 52vh;
  padding: 3px;
  overflow-y: auto;
}
.lines :disabled {
  opacity: 0.4;
}
.hint {
  grid-column: 2 / -1;
  min-height: 17px;
}
</style>
