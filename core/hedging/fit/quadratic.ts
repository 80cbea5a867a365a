import { sumOf } from '../../math/arrays.ts';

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

export function errorAt(
  { size, gram, gain, base }: Quadratic,
  chosen: readonly number[],
  weights: readonly number[],
): number {
  const row = (j: number): number => sumOf(chosen, (k, i) => weights[i] * gram[j * size + k]);
  return base + sumOf(chosen, (j, i) => weights[i] * (row(j) - 2 * gain[j]));
}

/** A variable this close to a mix of the chosen ones adds only rounding noise. */
const DEPENDENT = 1e-11;

/**
 * A Cholesky factor of the chosen variables, carried on to every other, so that it prices the addition of each. It
 * keeps the steps that a new choice shares with the last, as a search's choices differ little.
 */
export class Subset {
  private readonly form: Quadratic;
  private readonly chosen: number[] = [];
  /** For each chosen variable, its row of the factor. */
  private readonly rows: Float64Array[] = [];
  /** Before each choice and after the last: what is left of every variable's square and gain, and of the error. */
  private readonly squares: Float64Array[];
  private readonly residuals: Float64Array[];
  private readonly errors: number[];

  constructor(form: Quadratic) {
    this.form = form;
    this.squares = [form.gain.map((_, variable) => form.gram[variable * form.size + variable])];
    this.residuals = [form.gain];
    this.errors = [form.base];
  }

  /** Variables that depend on earlier ones are passed over. */
  choose(variables: readonly number[]): this {
    let shared = 0;
    while (shared < this.chosen.length && this.chosen[shared] === variables[shared]) shared++;
    this.chosen.length = shared;
    for (let i = shared; i < variables.length; i++)
      if (this.isIndependent(variables[i])) this.add(variables[i]);
    return this;
  }

  /** How much the error falls if `variable` joins with a positive weight; 0 if it cannot. */
  gainFrom(variable: number): number {
    const depth = this.chosen.length;
    const residual = this.residuals[depth][variable];
    return residual > 0 && this.isIndependent(variable)
      ? (residual * residual) / this.squares[depth][variable]
      : 0;
  }

  /** With one more variable, if that is given. */
  solve(extra?: number): Solution {
    const depth = this.chosen.length;
    const chosen = this.chosen.slice();
    if (extra !== undefined) chosen.push(extra);
    const weights = new Array<number>(chosen.length);
    for (let i = chosen.length - 1; i >= 0; i--) {
      const square = this.squares[i][chosen[i]];
      let later = 0;
      for (let k = i + 1; k < chosen.length; k++) later += this.rows[i][chosen[k]] * weights[k];
      weights[i] = this.residuals[i][chosen[i]] / square - later / Math.sqrt(square);
    }
    return { chosen, weights, error: this.errors[depth] - (extra === undefined ? 0 : this.gainFrom(extra)) };
  }

  private isIndependent(variable: number): boolean {
    return this.squares[this.chosen.length][variable] > DEPENDENT * this.squares[0][variable];
  }

  private add(variable: number): void {
    const { size, gram } = this.form;
    const depth = this.chosen.length;
    const square = this.squares[depth];
    const residual = this.residuals[depth];
    const row = (this.rows[depth] ??= new Float64Array(size));
    const nextSquare = (this.squares[depth + 1] ??= new Float64Array(size));
    const nextResidual = (this.residuals[depth + 1] ??= new Float64Array(size));
    for (let k = 0; k < size; k++) row[k] = gram[variable * size + k];
    for (let i = 0; i < depth; i++) {
      const earlier = this.rows[i];
      const overlap = earlier[variable];
      for (let k = 0; k < size; k++) row[k] -= overlap * earlier[k];
    }
    const scale = 1 / Math.sqrt(square[variable]);
    const projection = residual[variable] * scale;
    for (let k = 0; k < size; k++) {
      const entry = (row[k] *= scale);
      nextSquare[k] = square[k] - entry * entry;
      nextResidual[k] = residual[k] - entry * projection;
    }
    this.errors[depth + 1] = this.errors[depth] - projection * projection;
    this.chosen.push(variable);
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
