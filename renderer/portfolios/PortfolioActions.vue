<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import CallStatus from '../components/CallStatus.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ChangeDialog from './ChangeDialog.vue';
import NextHedgeDialog from './NextHedgeDialog.vue';
import SettleDialog from './SettleDialog.vue';
import UnwindDialog from './UnwindDialog.vue';
import { useWrite } from '../calls/use-write.ts';

const props = defineProps<{ view: PortfolioView; next: NonNullable<PortfolioView['next']> }>();
const dialog = ref<'settle' | 'roll' | 'rehedge' | 'roll-future' | 'close' | 'adjust' | null>(null);
const [advance, adjust, hold] = [
  useWrite('demo/advance', () => {}),
  useWrite('portfolio/adjust', () => {}),
  useWrite('portfolio/hold', () => {}),
];

const holds = (book: string): boolean =>
  props.view.positions.some((one) => one.book === book && one.contract.type !== 'future');
const holdsFuture = computed(() => props.view.positions.some(({ contract }) => contract.type === 'future'));
const kind = computed(() =>
  props.view.status === 'overdue' ? 'error' : props.next.action === 'wait' ? 'info' : 'warning',
);
const canStep = computed(() => props.view.synthetic && ['wait', 'roll-future'].includes(props.next.action));
const buttons = computed(() =>
  (
    [
      ['settle', 'Settle…', props.view.expiries.length > 0],
      ['roll', props.next.action === 'roll' ? 'Hold or roll…' : 'Roll…', holds('target') && holds('hedge')],
      ['rehedge', holds('hedge') ? 'Top up…' : 'Next hedge…', holds('target')],
      ['roll-future', 'Roll the future…', holdsFuture.value && props.view.lapsedFutures === 0],
      [
        'roll-future',
        'Reopen the future…',
        props.view.lapsedFutures > 0 && (holds('target') || holds('hedge')),
      ],
      ['close', 'Close out…', true],
    ] as const
  ).filter(([, , isOffered]) => isOffered),
);
</script>

<template>
  <NoticeBox class="row next" :kind="kind">
    <span class="grow"><strong>Next:</strong> {{ next.message }}</span>
    <template v-if="next.action === 'adjust'">
      <button
        type="button"
        class="primary"
        @click="adjust.write({ portfolio: view.id, change: { kind: 'noticed' } })"
      >
        Record it
      </button>
      <button type="button" @click="dialog = 'adjust'">Other terms…</button>
      <button type="button" @click="adjust.write({ portfolio: view.id, change: { kind: 'dismissed' } })">
        It did not happen
      </button>
    </template>
    <template v-else>
      <button
        v-if="canStep"
        type="button"
        :class="{ primary: next.action === 'wait' }"
        :disabled="advance.state.busy"
        @click="advance.write({ portfolio: view.id })"
      >
        Step the sample to {{ view.expiries[0].expiry }}
      </button>
      <button
        v-for="[action, label] in buttons"
        :key="action"
        type="button"
        :class="{ primary: next.action === action }"
        @click="dialog = action"
      >
        {{ label }}
      </button>
      <button
        v-if="next.action === 'roll-future' && view.lapsedFutures > 0"
        type="button"
        @click="hold.write({ portfolio: view.id })"
      >
        Go without
      </button>
    </template>
  </NoticeBox>
  <CallStatus v-for="({ state }, i) in [advance, adjust, hold]" :key="i" :of="state" />
  <SettleDialog v-if="dialog === 'settle'" :portfolio="view.id" @close="dialog = null" />
  <ChangeDialog v-else-if="dialog === 'adjust'" :view="view" @close="dialog = null" />
  <UnwindDialog
    v-else-if="dialog === 'close' || dialog === 'roll-future'"
    :view="view"
    :purpose="dialog"
    @close="dialog = null"
  />
  <NextHedgeDialog v-else-if="dialog" :view="view" :purpose="dialog" @close="dialog = null" />
</template>

<style scoped>
.notice.next {
  padding-block: 5px;
}
.grow {
  min-width: 260px;
}
</style>
