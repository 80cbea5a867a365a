export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly label: string;
}

/** How slow work reports progress and learns that it is no longer wanted. */
export interface Monitor {
  /** Also throws if the work was cancelled. */
  progress(fraction: number, label: string): void;
  /** Throws a `cancelled` error if the work was cancelled. Cheap enough for inner loops. */
  checkCancelled(): void;
}

export const unmonitored: Monitor = { progress() {}, checkCancelled() {} };
