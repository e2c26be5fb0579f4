/** The candidate that `word` most likely misspells, if any is close. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  tolerance = Math.max(2, word.length >> 1),
): string | undefined {
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > tolerance) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance > tolerance) continue;
    best = candidate;
    tolerance = distance - 1;
  }
  return best;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const row = [line + 1];
    for (let column = 0; column < to.length; column++) {
      row.push(Math.min(row[column] + 1, above[column + 1] + 1, above[column] + (from[line] === to[column] ? 0 : 1)));
    }
    above = row;
  }
  return above[to.length];
}
