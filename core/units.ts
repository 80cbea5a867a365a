/** A calendar date, `YYYY-MM-DD`. Sorts as text. */
export type IsoDate = string;
/** Milliseconds since 1970-01-01T00:00Z. */
export type Instant = number;
/** A span of time in years; actual/365 when it comes from dates. */
export type Years = number;
/** A continuously compounded annual rate: 0.06 is 6%. */
export type Rate = number;
/** An annual standard deviation of log returns: 0.2 is 20%. */
export type Volatility = number;
/** An amount per unit of the underlying, in the strike's currency. */
export type Price = number;
/** A total amount in the strike's currency. */
export type Money = number;

export type OptionType = 'call' | 'put';
