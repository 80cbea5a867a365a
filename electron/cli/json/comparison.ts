import { fields } from './fields.ts';
import { HEDGE, RUNG_ASKED } from './hedge.ts';
import { LAB_SPEC } from './simulation.ts';

const POINT = fields('nodes isCurrent legs tradingCost errors edl pdl', { rungs: RUNG_ASKED });

export const COMPARED_HEDGE = fields('comparisonNotes', {
  ...HEDGE,
  methods: 'method name legs outlay tradingCost inModel withSurfaceMoves edl pdl',
  paper: fields('note', { spec: LAB_SPEC, hedges: 'method edl pdl' }),
  curves: { nodes: POINT, u2: POINT, widths: fields('rung', { points: POINT }) },
});
