<script setup lang="ts">
import { computed, onScopeDispose, reactive, ref, watch } from 'vue';
import { RouterLink, useRoute } from 'vue-router';
import { formatCount } from '#core/format.ts';
import type { Output } from '#electron/desk/api.ts';
import { host } from '../api/host.ts';
import { useQuery } from '../calls/use-call.ts';
import NoticeBox from '../components/NoticeBox.vue';

type Due = Output<'portfolio/due'>[number];

/** Reading every ledger would otherwise hold up the first screen. */
const FIRST_CHECK_MS = 1500;
/** An expiry can fall due with nothing changing but the date. */
const RECHECK_MS = 15 * 60_000;

const route = useRoute();
const started = ref(false);
setTimeout(() => (started.value = true), FIRST_CHECK_MS);
const query = useQuery('portfolio/due', () => (started.value ? {} : null));
const timer = setInterval(query.refresh, RECHECK_MS);
onScopeDispose(() => clearInterval(timer));

const keyOf = ({ portfolioId, message }: Due): string => `${portfolioId} ${message}`;
const dismissed = reactive(new Set<string>());
const announced = new Set<string>();

// The list of portfolios, and a portfolio's own page, already say what is due there.
const shown = computed(() =>
  (query.data ?? []).filter(
    (due) =>
      !dismissed.has(keyOf(due)) && !['/portfolios', `/portfolios/${due.portfolioId}`].includes(route.path),
  ),
);

watch(
  () => query.data,
  (all) => {
    const fresh = (all ?? []).filter((due) => !announced.has(keyOf(due)));
    for (const due of fresh) announced.add(keyOf(due));
    if (fresh.length > 0) host.notify?.(fresh.map(({ name, message }) => `${name}: ${message}`).join('\n'));
  },
);

function dismiss(): void {
  for (const due of shown.value) dismissed.add(keyOf(due));
}
</script>

<template>
  <NoticeBox v-if="shown.length > 0" kind="warning" class="row" aria-label="Due">
    <span class="grow">
      <RouterLink :to="`/portfolios/${shown[0].portfolioId}`">{{ shown[0].name }}</RouterLink>:
      {{ shown[0].message }}
    </span>
    <RouterLink v-if="shown.length > 1" to="/portfolios">
      {{ formatCount(shown.length - 1, 'more portfolio is', 'more portfolios are') }} due
    </RouterLink>
    <button class="quiet" @click="dismiss">Dismiss</button>
  </NoticeBox>
</template>
