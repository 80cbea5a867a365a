import { z } from 'zod';
import { checkFinite } from '#core/finite.ts';
import { inTransaction } from '#db/database.ts';
import { insertReceipt, readReceipt } from '#db/receipts.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext, UseCase } from './use-case.ts';

/** The part of a write that stores. It runs in one transaction, and returns plain JSON. */
export type Store<Output> = () => Output;

type Writer<Input extends z.ZodType, Output> = UseCase<Input, Output> & { readonly writes: true };

/** Any write's input may hold this. Those that share an id are one action, and only the first is stored. */
export const writeIdSchema = z.object({ writeId: z.string().min(1).max(80).optional() });

/** A use case that stores something. `prepare` does the slow work and the checks, and returns what is left to do. */
export function writer<Input extends z.ZodType, Output>(
  input: Input,
  prepare: (
    desk: DeskContext,
    input: z.output<Input>,
    call: CallOptions,
  ) => Store<Output> | Promise<Store<Output>>,
): Writer<Input, Output> {
  return {
    input,
    writes: true,
    async run(desk, parsed, call, writeId) {
      const { db, now } = desk;
      const receipt = (): { output: Output } | undefined =>
        writeId === undefined ? undefined : (readReceipt(db, writeId) as { output: Output } | undefined);
      const storeOnce = (store: Store<Output>): { output: Output } => {
        const output = store();
        checkFinite(output);
        if (writeId !== undefined) insertReceipt(db, writeId, now(), { output });
        return { output };
      };
      const earlier = receipt();
      if (earlier) return earlier.output;
      try {
        const store = await prepare(desk, parsed, call);
        return inTransaction(db, () => receipt() ?? storeOnce(store)).output;
      } catch (error) {
        // Its twin may have been under way, and have taken the name or settled the expiry since.
        const twin = db.open && receipt();
        if (twin) return twin.output;
        throw error;
      }
    },
  };
}

/** For a write whose answer is too large to keep twice: it stores an id, and `read` answers from that. */
export function thenRead<Input extends z.ZodType, Id, Output>(
  write: Writer<Input, Id>,
  read: (desk: DeskContext, id: Id, call: CallOptions) => Output | Promise<Output>,
): Writer<Input, Output> {
  return {
    ...write,
    run: async (desk, input, call, writeId) => read(desk, await write.run(desk, input, call, writeId), call),
  };
}
