import { DeskError } from '../errors.ts';

/** Factors a symmetric positive definite `size` × `size` matrix, by rows, and returns its solver. Reads the lower half only. */
export function choleskySolver(
  matrix: Float64Array,
  size: number,
): (right: ArrayLike<number>) => Float64Array {
  const lower = matrix.slice();
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = lower[i * size + j];
      for (let k = 0; k < j; k++) sum -= lower[i * size + k] * lower[j * size + k];
      if (i === j && !(sum > 0))
        throw new DeskError('numerical', `A fit is singular in row ${i + 1} of ${size}.`);
      lower[i * size + j] = i === j ? Math.sqrt(sum) : sum / lower[j * size + j];
    }
  }
  return (right) => {
    const x = new Float64Array(right);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) x[i] -= lower[i * size + k] * x[k];
      x[i] /= lower[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let k = i + 1; k < size; k++) x[i] -= lower[k * size + i] * x[k];
      x[i] /= lower[i * size + i];
    }
    return x;
  };
}
