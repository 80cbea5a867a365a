import { formatNumber, takesNodes } from '#core/format.ts';
import { METHODS } from '#core/hedging/request.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import { sumOf } from '#core/math/arrays.ts';
import { suggestionColumns } from '#core/results/comparison.ts';
import { gapColumns } from '#core/results/risk.ts';
import { frontierColumns } from '#core/results/ticket.ts';
import { paragraphs } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';
import {
  type CommandGroup,
  numberArgument,
  numberListArgument,
  type Result,
  type Session,
} from '../session/command.ts';
import { withRecordFlags } from '../session/input-file.ts';
import { comparisonText, curvesText } from '../text/comparison.ts';
import { riskText, summaryText, ticketText } from '../text/ticket.ts';
import { type HedgeFlags, legArgument, requestOf, rungsArgument, targetsOf } from './hedge-arguments.ts';
import { publish } from '../json/fields.ts';
import { COMPARED_HEDGE } from '../json/comparison.ts';

export const hedgeCommands: CommandGroup = (program) => {
  const hedging = program
    .command('hedge')
    .description('build the ticket that hedges an option, or a book of them')
    .requiredOption('--snapshot <id>', 'the chain to price it on', numberArgument)
    .option('--type <type>', "the target's type")
    .oneOf('call', 'put')
    .option('--strike <price>', "the target's strike, listed or not", numberArgument)
    .option('--expiry <date>', "the target's expiry, listed or not")
    .option('--quantity <contracts>', 'negative for short', numberArgument)
    .option('--root <root>', "the target's series where two share a date, or OTC")
    .option('--book <file>', 'a table of targets: type, strike, expiry, quantity')
    .notWith('type', 'strike', 'expiry', 'quantity', 'premium')
    .option(
      '--rungs <dates>',
      'hedge expiries, each DATE[:ROOT][:MIN-MAX]; proposed if left out',
      rungsArgument,
    )
    .option('--rung-count <n>', 'how many rungs to propose', numberArgument)
    .notWith('rungs')
    .option(
      '--rung-days <days>',
      'take the expiries nearest these days, now and in later hedges, as a backtest does',
      numberListArgument,
    )
    .notWith('rungs', 'rungCount')
    .option('--model <model>', 'calibrated to the chain')
    .oneOf('black-scholes', 'merton')
    .option('--vol <decimal>', "override the model's vol", numberArgument)
    .option('--jump-intensity <n>', 'with --vol and merton: jumps a year', numberArgument)
    .option('--jump-mean <decimal>', 'with --vol and merton: the mean jump', numberArgument)
    .option('--jump-stdev <decimal>', "with --vol and merton: a jump's standard deviation", numberArgument)
    .option('--method <method>', 'listed by default; fit with --max-legs, gq with --nodes')
    .oneOf(...METHODS)
    .option('--max-legs <n>', 'the most options that fit may use', numberArgument)
    .option(
      '--nodes <counts>',
      'for gq and cw-b: nodes a rung, longest first; 5 by default',
      numberListArgument,
    )
    .option('--future [date]', 'hold the delta in a future: of this expiry, or the front month')
    .notWith('optionsOnly', 'synthetic')
    .option('--future-root <root>', 'which future, such as ES or MES')
    .option('--future-size <units>', "a future's units of the underlying per contract", numberArgument)
    .option('--synthetic', 'hold the delta in a call less a put')
    .option('--options-only', 'hold no underlying')
    .option('--allow-shorts', "let fit trade against the sign of the target's gamma")
    .option('--fee <amount>', 'per contract', numberArgument)
    .option('--min-open-interest <contracts>', 'use only contracts with this much', numberArgument)
    .option('--min-size <contracts>', 'use only contracts quoted in this size', numberArgument)
    .option('--pin <leg>', 'TYPE:STRIKE:DATE[:QUANTITY] that fit must include', legArgument)
    .option('--ban <leg>', 'TYPE:STRIKE:DATE not to use', legArgument)
    .option('--held <leg>', 'TYPE:STRIKE:DATE:QUANTITY already owned', legArgument)
    .option('--held-underlying <units>', 'already owned', numberArgument)
    .option('--compare', "also compare the methods' tickets, with the paper's EDL and PDL")
    .option('--curves', "also show GQ_n's error against nodes, u2 and the width of each range")
    .option('--frontier', 'also show error and cost for 1 to 12 legs')
    .option('--stress [date]', 'also show overnight gaps, and spot × vol at that date in the JSON')
    .option('--suggest <horizon>', 'search for the best rungs for this date, and use them')
    .option('--hold-u1', 'with --suggest: keep the longest of --rungs, and search for u2')
    .option('--save <name>', 'save it as a portfolio')
    .option('--premium <price>', 'with --save: what the target was traded at, per unit', numberArgument);
  withRecordFlags(hedging).usingWorker().does(hedge);
};

async function hedge(session: Session, flags: HedgeFlags): Promise<Result> {
  const { call, warn } = session;
  const snapshotId = flags.snapshot;
  const request = requestOf(flags, await targetsOf(session, flags));
  if (request.method !== 'fit' && flags.maxLegs !== undefined && !flags.compare)
    warn('--max-legs applies only to --method fit.');
  if (flags.nodes && !takesNodes(request.method ?? '') && !flags.compare && !flags.curves)
    warn('--nodes applies only to --method gq and cw-b.');
  if (flags.holdU1 && !flags.suggest) warn('--hold-u1 applies only to --suggest.');
  const suggestions = flags.suggest
    ? await call('hedge/suggest', { snapshotId, request, horizon: flags.suggest, holdU1: flags.holdU1 })
    : undefined;
  if (suggestions) {
    const [{ rungs, minOpenInterest }] = suggestions;
    Object.assign(request, { rungs, minOpenInterest });
  }

  const asked = { snapshotId, request };
  const { hedge: built, analysis } = await call('hedge/preview', asked);
  const comparison = flags.compare ? await call('hedge/comparison', asked) : undefined;
  const curves = flags.curves ? await call('hedge/curves', asked) : undefined;
  const frontier = flags.frontier ? await call('hedge/frontier', asked) : undefined;
  const stress = flags.stress
    ? await call('hedge/stress', { ...asked, date: flags.stress === true ? undefined : flags.stress })
    : undefined;
  const saved =
    flags.save === undefined
      ? undefined
      : await call('portfolio/open', { ...asked, name: flags.save, premiums: [flags.premium ?? null] });
  if (built.spotSource === 'parity')
    warn(
      `The stated spot is missing or stale; ${formatNumber(built.spot)} is inferred from put-call parity.`,
    );
  const warnings = [...new Set([...built.warnings, ...(saved?.warnings ?? [])])];
  warnings.forEach(warn);

  const { ticket, terms } = built;
  const sections = [
    summaryText(built),
    ticketText(ticket, built.underlying, terms.currency),
    riskText(analysis, terms.currency),
    suggestions &&
      tableText(
        suggestions,
        suggestionColumns(suggestions, terms.currency),
        'Suggested rungs, best first: modelled',
      ),
    comparison && comparisonText(comparison, terms.currency),
    curves && curvesText(curves, terms.currency),
    frontier && tableText(frontier, frontierColumns(analysis.horizons, terms.currency)),
    stress &&
      tableText(stress.gaps, gapColumns(terms.currency), `Overnight gaps: modelled P&L in ${terms.currency}`),
    saved && `Saved as "${flags.save?.trim()}".`,
  ];
  const result = {
    targetValue: targetValueOf(built),
    ...ticket,
    ...built,
    warnings,
    currency: terms.currency,
    risk: analysis.horizons,
    greeks: analysis.greeks,
    unhedged: analysis.unhedged,
    methods: comparison?.methods,
    paper: comparison?.paper,
    comparisonNotes: comparison?.notes,
    curves,
    frontier,
    stress,
    suggestions,
    portfolioId: saved?.portfolioId,
  };
  return { json: publish(result, COMPARED_HEDGE), text: paragraphs(...sections) };
}

/** For a book, its net value over its gross size, positive when owed. */
function targetValueOf({ targets }: BuiltHedge): number {
  if (targets.length === 1) return targets[0].mark.price;
  const units = targets.map((target) => target.quantity * target.multiplier);
  return -sumOf(targets, (target, i) => units[i] * target.mark.price) / sumOf(units, Math.abs);
}
