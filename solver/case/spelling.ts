import leven from 'leven';

/** The choice that `word` is most likely a misspelling of, if any is close. */
export function closestWord(word: string, choices: readonly string[]): string | undefined {
  return choices
    .map((choice) => ({ choice, edits: leven(word.toLowerCase(), choice.toLowerCase()) }))
    .filter(({ choice, edits }) => edits <= Math.ceil(choice.length / 3) || lettersOf(word) === lettersOf(choice))
    .sort((a, b) => a.edits - b.edits)[0]?.choice;
}

/** Two letters that change places count as two edits, which is too many for a short word. */
const lettersOf = (word: string): string => [...word.slice(0, 40)].sort().join('');
