import type { Holding } from './keepers.ts';
import type { Reach } from './reach.ts';
import type { Survey } from './survey.ts';
import { Suspects, type Suspect } from './suspects.ts';
import type { Trial, Trials } from './trials.ts';

const MOST_SINGLES = 10;
const LARGEST_SET = 6;
/** A part of a set is left out if the others still gain this share without it. */
const NEARLY_ALL = 0.9;
/** A set is one cause if it gains so many times what its parts do alone. */
const JOINT_GAIN = 1.5;

/** The suspects whose removal really gains bytes, the largest gain first. */
export function measureCauses(trials: Trials, survey: Survey, reach: Reach, holdings: readonly Holding[]): Trial[] {
  const least = trials.leastGain;
  const finder = new Suspects(survey, reach.escapes);
  const ranked = trials.adopt([...finder.evals(), ...finder.ofHoldings(holdings, least)]);
  const sets: Trial[] = [];
  const isNew = (suspect: Suspect, among: readonly Suspect[]): boolean => !among.some(({ id }) => id === suspect.id);

  /** Drops halves, then quarters and so on, for as long as that loses no more than what the dropped ones gain alone. */
  const narrow = (whole: Trial): void => {
    let [best, target] = [whole, whole.gain];
    for (let size = best.suspects.length >> 1; size >= 1; size >>= 1) {
      for (let end = best.suspects.length; end > 0 && best.suspects.length > size; end -= size) {
        const dropped = best.suspects.slice(Math.max(0, end - size), end);
        const trial = trials.run(best.suspects.filter((suspect) => !dropped.includes(suspect)));
        const rest = target - dropped.reduce((sum, suspect) => sum + Math.max(0, trials.find([suspect])?.gain ?? 0), 0);
        if (trial && trial.gain >= Math.max(least, NEARLY_ALL * rest)) [best, target] = [trial, rest];
      }
    }
    if (best.suspects.length === 1 || best.suspects.length > LARGEST_SET) return;
    const alone = best.suspects.reduce((sum, suspect) => sum + Math.max(0, trials.run([suspect])?.gain ?? 0), 0);
    if (best.gain >= JOINT_GAIN * alone && !sets.includes(best)) sets.push(best);
  };

  // What the user can act on comes first.
  const singles = [...ranked.filter(({ isActionable }) => isActionable).slice(0, MOST_SINGLES / 2), ...ranked].filter(
    (suspect, index, all) => isNew(suspect, all.slice(0, index)),
  );
  const tried = singles.slice(0, Math.min(MOST_SINGLES, Math.ceil(trials.left / 3)));
  for (const suspect of tried) trials.run([suspect], suspect === ranked[0]);
  const isAnyOpaque = survey.result.packages.some(({ isOpaque }) => isOpaque);
  const uncharged = trials
    .adopt([...finder.flags(), ...(isAnyOpaque ? finder.inOwnCode() : [])])
    .filter((suspect) => isNew(suspect, tried));
  const together = uncharged.length > 0 ? trials.run(uncharged) : undefined;
  if (together && together.gain >= least) narrow(together);

  // Where several causes keep the same code, each shows only once those before it are gone.
  let best: Trial | undefined;
  for (
    let set: readonly Suspect[] = [], next: readonly Suspect[] | undefined = ranked;
    next && set.length < LARGEST_SET && trials.left > set.length;
  ) {
    const taken = set;
    const suspect: Suspect | undefined = next.find((each) => isNew(each, taken));
    const trial: Trial | undefined = suspect && trials.run((set = [...set, suspect]), true);
    if (trial && trial.gain >= least && trial.gain * NEARLY_ALL > (best?.gain ?? 0)) best = trial;
    next = trial?.next;
  }
  if (best) narrow(best);

  return rank(
    [...trials.all.filter(({ suspects }) => suspects.length === 1), ...sets].filter(({ gain }) => gain >= least),
  );
}

const isActionable = ({ suspects }: Trial): boolean => suspects.some((suspect) => suspect.isActionable);

/** Of two that free about the same code, the one that the user can act on is the better answer, and the other is none. */
function rank(causes: readonly Trial[]): Trial[] {
  const worth = (cause: Trial): number => (isActionable(cause) ? cause.gain : NEARLY_ALL * cause.gain);
  const sorted = causes.toSorted((left, right) => worth(right) - worth(left));
  const freed = new Map(sorted.map((cause) => [cause, new Set(cause.freed)]));
  const repeats = (cause: Trial, better: Trial): boolean =>
    cause.freed.filter((each) => freed.get(better)!.has(each)).length > NEARLY_ALL * cause.freed.length;
  return sorted.filter(
    (cause, index) =>
      isActionable(cause) ||
      !sorted.slice(0, index).some((better) => better.suspects.length === 1 && repeats(cause, better)),
  );
}
