/** The mean squared error of weights w: wᵀ gram w − 2 wᵀ gain + base. */
export interface Quadratic {
  readonly size: number;
  readonly gram: Float64Array;
  readonly gain: Float64Array;
  readonly base: number;
}

/** The least-squares weights on a few chosen variables. */
export interface Solution {
  readonly chosen: readonly number[];
  readonly weights: readonly number[];
  readonly error: number;
}

/** A variable this close to a mix of the chosen ones adds only rounding noise. */
const DEPENDENT = 1e-11;

/** A Cholesky factor of the chosen variables, which prices the addition of any other in O(chosen²). */
export class Subset {
  readonly chosen: number[] = [];
  error: number;
  private readonly form: Quadratic;
  private readonly rows: number[][] = [];
  private readonly projections: number[] = [];
  private readonly scratch: number[] = [];
  private pivot = 0;
  private projection = 0;

  /** Variables that depend on earlier ones are passed over. */
  constructor(form: Quadratic, variables: readonly number[]) {
    this.form = form;
    this.error = form.base;
    for (const variable of variables) {
      if (!this.probe(variable)) continue;
      this.rows.push([...this.scratch.slice(0, this.chosen.length), this.pivot]);
      this.projections.push(this.projection);
      this.chosen.push(variable);
      this.error -= this.projection ** 2;
    }
  }

  /** How much the error falls if `variable` joins with a positive weight; 0 if it cannot. */
  gainFrom(variable: number): number {
    return this.probe(variable) && this.projection > 0 ? this.projection ** 2 : 0;
  }

  solve(): Solution {
    return this.backSubstitute(this.chosen, this.rows, this.projections, this.error);
  }

  solveWith(variable: number): Solution {
    this.probe(variable);
    const row = [...this.scratch.slice(0, this.chosen.length), this.pivot];
    const error = this.error - this.projection ** 2;
    return this.backSubstitute(
      [...this.chosen, variable],
      [...this.rows, row],
      [...this.projections, this.projection],
      error,
    );
  }

  private probe(variable: number): boolean {
    const { gram, gain, size } = this.form;
    const { chosen, rows, scratch, projections } = this;
    const own = gram[variable * size + variable];
    let square = own;
    let residual = gain[variable];
    for (let i = 0; i < chosen.length; i++) {
      const row = rows[i];
      let entry = gram[variable * size + chosen[i]];
      for (let k = 0; k < i; k++) entry -= row[k] * scratch[k];
      scratch[i] = entry /= row[i];
      square -= entry * entry;
      residual -= entry * projections[i];
    }
    if (!(square > DEPENDENT * own)) return false;
    this.pivot = Math.sqrt(square);
    this.projection = residual / this.pivot;
    return true;
  }

  private backSubstitute(chosen: number[], rows: number[][], projections: number[], error: number): Solution {
    const weights = [...projections];
    for (let i = chosen.length - 1; i >= 0; i--) {
      weights[i] /= rows[i][i];
      for (let k = 0; k < i; k++) weights[k] -= rows[i][k] * weights[i];
    }
    return { chosen, weights, error };
  }
}

/** The form over the other variables, when the last is always set to its best value. */
export function withLastOptimised({ size, gram, gain, base }: Quadratic): Quadratic {
  const last = size - 1;
  const pivot = gram[last * size + last];
  const reduced = new Float64Array(last * last);
  for (let j = 0; j < last; j++) {
    for (let k = 0; k < last; k++)
      reduced[j * last + k] = gram[j * size + k] - (gram[last * size + j] * gram[last * size + k]) / pivot;
  }
  return {
    size: last,
    gram: reduced,
    gain: gain.slice(0, last).map((value, j) => value - (gram[last * size + j] * gain[last]) / pivot),
    base: base - gain[last] ** 2 / pivot,
  };
}
