/** Insertions, deletions, substitutions and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(substitution, rows[i - 1][j] + 1, row[j - 1] + 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The choice that `word` is most likely a misspelling of, if any is close. */
export function closestWord(word: string, choices: readonly string[]): string | undefined {
  let closest: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const choice of choices) {
    const allowed = Math.ceil(choice.length / 3);
    if (Math.abs(word.length - choice.length) > allowed) continue;
    const distance = editDistance(word.toLowerCase(), choice.toLowerCase());
    if (distance <= allowed && distance < least) {
      closest = choice;
      least = distance;
    }
  }
  return closest;
}
