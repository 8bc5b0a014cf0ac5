import type { Dimension, Vec3 } from '../../base/vector.ts';

// A weighted least-squares parabola through the values at some places, in cells. It need not pass through any of them.

export interface Sample {
  at: Vec3;
  weight: number;
}

/** Beside the mean squares of the terms, which are near 1 for a whole stencil. */
const HELD_BACK = { slope: 1e-3, curvature: 0.03 };

const MOST_TERMS = 10;
const matrix = new Float64Array(MOST_TERMS * MOST_TERMS);
const solution = new Float64Array(MOST_TERMS);

const termCountOf = (dimension: Dimension): number => ((dimension + 1) * (dimension + 2)) / 2;

/** 1, the coordinates, and their products. */
function writeTerms(at: Vec3, dimension: Dimension, into: Float64Array, start: number): void {
  let n = start;
  into[n++] = 1;
  for (let axis = 0; axis < dimension; axis++) into[n++] = at[axis];
  for (let axis = 0; axis < dimension; axis++)
    for (let other = 0; other <= axis; other++) into[n++] = at[axis] * at[other] * (other === axis ? 1 : Math.SQRT2);
}

/** Cholesky's factor takes the place of the matrix's lower triangle. */
function factorise(size: number): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = matrix[row * MOST_TERMS + column];
      for (let k = 0; k < column; k++) sum -= matrix[row * MOST_TERMS + k] * matrix[column * MOST_TERMS + k];
      matrix[row * MOST_TERMS + column] = row === column ? Math.sqrt(sum) : sum / matrix[column * MOST_TERMS + column];
    }
  }
}

/** `solution` holds the right-hand side at first. */
function solve(size: number): void {
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < row; k++) solution[row] -= matrix[row * MOST_TERMS + k] * solution[k];
    solution[row] /= matrix[row * MOST_TERMS + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let k = row + 1; k < size; k++) solution[row] -= matrix[k * MOST_TERMS + row] * solution[k];
    solution[row] /= matrix[row * MOST_TERMS + row];
  }
}

/**
 * For each point, and then each sample: that sample's weight in the parabola's rise from the origin to the point. Slopes
 * and curvatures are held back a little (Tikhonov), so that those which the samples leave open, as in a crack, are zero.
 */
export function risesTo(points: readonly Vec3[], samples: readonly Sample[], dimension: Dimension): Float64Array {
  const size = termCountOf(dimension);
  const terms = new Float64Array(size * samples.length);
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  matrix.fill(0);
  samples.forEach(({ at, weight }, n) => {
    writeTerms(at, dimension, terms, n * size);
    for (let row = 0; row < size; row++) {
      const weighted = (weight / total) * terms[n * size + row];
      for (let column = 0; column <= row; column++)
        matrix[row * MOST_TERMS + column] += weighted * terms[n * size + column];
    }
  });
  for (let term = 1; term < size; term++)
    matrix[term * MOST_TERMS + term] += term <= dimension ? HELD_BACK.slope : HELD_BACK.curvature;
  factorise(size);

  const rises = new Float64Array(points.length * samples.length);
  points.forEach((point, index) => {
    writeTerms(point, dimension, solution, 0);
    solution[0] = 0;
    solve(size);
    samples.forEach(({ weight }, n) => {
      let sum = 0;
      for (let term = 0; term < size; term++) sum += solution[term] * terms[n * size + term];
      rises[index * samples.length + n] = (weight / total) * sum;
    });
  });
  return rises;
}
