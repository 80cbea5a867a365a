// A slider must be answered within a few frames, so it waits for no storage and sends its position only once.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { LastUsed } from '#core/last-used.ts';
import { type PackedPosition, packedPositionSchema } from '#core/risk/totals/packed.ts';
import { type ShiftedViews, shiftSchema, type View, viewsMoved } from '#core/risk/totals/shift.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';

export const slideSchema = z.object({
  /** As `risk/read` gave it, or the `key` of an earlier answer. */
  position: z.union([z.string(), packedPositionSchema]),
  shift: shiftSchema,
  /** The views that are still as they were at this shift are left out. */
  since: shiftSchema.optional(),
});

const positions = new LastUsed<PackedPosition>(8);

/** Null if the key has been forgotten: send the position again. */
export async function slide(
  { jobs }: DeskContext,
  { position: given, shift, since }: z.output<typeof slideSchema>,
  call: CallOptions,
): Promise<{ key: string; moved: ShiftedViews } | null> {
  const key = typeof given === 'string' ? given : randomUUID();
  const position = typeof given === 'string' ? positions.get(key) : positions.keep(key, given);
  if (!position) return null;
  const run = (views: readonly View[]): Promise<ShiftedViews> =>
    jobs.run('risk/shift-views', [key, position, shift, views], call);
  const views = viewsMoved(shift, since);
  // Each view on a worker of its own.
  const parts = await Promise.all(views.length > 0 ? views.map((view) => run([view])) : [run([])]);
  return { key, moved: parts.reduce((all, part) => ({ ...all, ...part })) };
}
