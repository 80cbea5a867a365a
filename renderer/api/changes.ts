import { type Ref, ref } from 'vue';
import type { Channel, WriteChannel } from '#electron/desk/api.ts';

/** Counts changes to what is stored. Every query follows it. */
export const revision: Ref<number> = ref(0);

/** Forecasts are stored in the background, so they must not dim a screen that shows none, under the trader's hand. */
const forecasts = ref(0);
const READS_FORECASTS = /^(forecast|outcome|simulation)\//;

export function changed(by?: Channel): void {
  (by === 'forecast/make' ? forecasts : revision).value++;
}

export function revisionFor(channel: Channel): number {
  return revision.value + (READS_FORECASTS.test(channel) ? forecasts.value : 0);
}

let seen: string | null = null;

/** Takes in the desk's version of what is stored, and tells whether that is news. */
export function isNewVersion(version: string): boolean {
  const isNew = seen !== null && seen !== version;
  seen = version;
  return isNew;
}

/** The compiler holds this to the use cases that are declared with `writer`. */
const WRITES: Record<WriteChannel | 'system/restore', true> = {
  'backtest/run': true,
  'backtest/delete': true,
  'snapshot/import': true,
  'snapshot/offer': true,
  'snapshot/undo-import': true,
  'snapshot/edit-terms': true,
  'snapshot/delete': true,
  'import/forget': true,
  'lab/run': true,
  'lab/delete': true,
  'simulation/run': true,
  'simulation/delete': true,
  'forecast/make': true,
  'market/override': true,
  'portfolio/open': true,
  'portfolio/start': true,
  'portfolio/settle': true,
  'portfolio/hedge': true,
  'portfolio/close': true,
  'portfolio/roll-future': true,
  'portfolio/trade': true,
  'portfolio/import-fills': true,
  'portfolio/adjust': true,
  'portfolio/hold': true,
  'portfolio/add-cash': true,
  'portfolio/correct': true,
  'portfolio/undo': true,
  'portfolio/rename': true,
  'portfolio/delete': true,
  'demo/open': true,
  'demo/advance': true,
  'report/nightly': true,
  'portfolio/import': true,
  'sample/load': true,
  'system/restore': true,
};

export function isWrite(channel: Channel): boolean {
  return channel in WRITES;
}
