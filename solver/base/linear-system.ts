/** Gauss's elimination, with pivoting. Each row ends with its right-hand side, and all are overwritten. */
export function solveLinear(rows: number[][]): number[] {
  const size = rows.length;
  for (let n = 0; n < size; n++) {
    for (let other = n + 1; other < size; other++) {
      if (Math.abs(rows[other][n]) > Math.abs(rows[n][n])) [rows[n], rows[other]] = [rows[other], rows[n]];
    }
    for (let other = 0; other < size; other++) {
      const share = other === n ? 0 : rows[other][n] / rows[n][n];
      for (let column = n; column <= size; column++) rows[other][column] -= share * rows[n][column];
    }
  }
  return rows.map((row, n) => row[size] / row[n]);
}
