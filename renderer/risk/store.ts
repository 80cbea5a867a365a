import { defineStore } from 'pinia';
import { computed, reactive } from 'vue';
import { z } from 'zod';
import type { Shift } from '#core/risk/totals/shift.ts';
import type { RiskSelection } from '#electron/desk/risk/selection.ts';
import { kept, keptChoice, typedNumber } from '../stores/kept.ts';

export const TABS = ['Positions', 'What if', 'Worst days', 'Breaches'] as const;

/** A line of a trial trade, as far as it has been typed. */
const trialLineSchema = z.object({
  type: z.enum(['call', 'put', 'future', 'underlying']),
  expiry: z.string(),
  strike: typedNumber,
  quantity: typedNumber,
  price: typedNumber,
});
export type TrialLine = z.output<typeof trialLineSchema>;

export const AT_REST: Shift = { spotMove: 0, volShift: 0, skewShift: 0, days: 0 };
const slidersSchema = z.object({
  spotMove: z.number(),
  volShift: z.number(),
  skewShift: z.number(),
  days: z.number(),
});

export const SPANS = [20, 60, 250, 1000] as const;

/** What the trader is looking at. */
export const useRiskStore = defineStore('risk', () => {
  /** Null for all. */
  const portfolios = kept('risk-portfolios', z.array(z.number()).nullable(), null);
  /** Blank for the newest chains. */
  const date = kept('risk-date', z.iso.date().or(z.literal('')), '');
  const underlying = kept('risk-underlying', z.string().nullable(), null);
  const tab = keptChoice('risk-tab', TABS);
  /** The rows of the table of positions that were opened or shut. */
  const toggled = reactive(new Set<string>());
  /** These two are by underlying. */
  const trials = kept('risk-trials', z.record(z.string(), z.array(trialLineSchema).optional()), {});
  const sliders = kept('risk-sliders', z.record(z.string(), slidersSchema.optional()), {});
  const isZoomed = kept('risk-zoom', z.boolean(), false);
  const breachDays = kept('risk-breach-days', z.literal(SPANS), 250);
  const selection = computed((): RiskSelection => ({
    portfolios: portfolios.value ?? undefined,
    date: date.value || undefined,
  }));
  return { portfolios, date, underlying, tab, toggled, trials, sliders, isZoomed, breachDays, selection };
});
