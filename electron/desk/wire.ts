import type { ErrorRecord } from '#core/errors.ts';
import type { Progress } from '#core/monitor.ts';

/** A call ends in one outcome, after any number of progress reports. */
export type Outcome = { readonly output: unknown } | { readonly error: ErrorRecord };
export type WireMessage = Outcome | { readonly progress: Progress };
