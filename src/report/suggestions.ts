// Measures what the options `sealed` and `usedExports` would gain.
import { publicExportsOf, type Result } from '../analysis/result.ts';
import { Binding, type Chunk } from '../syntax/bindings.ts';
import { installedPackageOf, moduleAt } from '../syntax/bundle.ts';
import type { Suggestion } from './format.ts';
import type { Vouched } from './subject.ts';
import type { Survey } from './survey.ts';
import type { Trial, Trials } from './trials.ts';
import { namesIn } from './unmatched.ts';

/** What edge and server runtimes call on a default export. */
const HANDLERS = ['fetch', 'scheduled', 'queue', 'email', 'tail'];

type Measured = Pick<Suggestion, 'option' | 'value'> & { readonly trial: Trial };

/** The largest gain first. */
export function measureOptions(trials: Trials, survey: Survey, { sealed, usedExports }: Vouched): Measured[] {
  return [
    !usedExports && measureUsedExports(trials, survey.result),
    sealed !== true && measureSealed(trials, survey.result, sealed),
  ]
    .flatMap((measured) => (measured && measured.trial.gain >= trials.leastGain ? [measured] : []))
    .toSorted((left, right) => right.trial.gain - left.trial.gain);
}

/** The user has to vouch for each package, so those that gain next to nothing are left out. */
function measureSealed(trials: Trials, { program }: Result, sealed: readonly string[]): Measured | undefined {
  const ids = program.chunks.flatMap(({ source }) => source.modules.map(({ id }) => id));
  const installed = new Set(ids.flatMap((id) => installedPackageOf(id) ?? []));
  const all = installed.size > 0 ? trials.runWith({ sealed: true }) : undefined;
  if (!all || all.gain < trials.leastGain) return undefined;
  const freed = new Map<string, number>();
  for (const { place, node } of all.freed) {
    const name = installedPackageOf(moduleAt(place)?.id ?? '');
    if (name) freed.set(name, (freed.get(name) ?? 0) + node.end - node.start);
  }
  const gaining = [...freed].flatMap(([name, bytes]) => (bytes >= trials.leastGain ? name : []));
  const value = [...new Set([...sealed, ...gaining.toSorted()])];
  const trial = [...installed].every((name) => value.includes(name)) ? all : trials.runWith({ sealed: value });
  return trial ? { option: 'sealed', value, trial } : { option: 'sealed', value: true, trial: all };
}

/** Only the user knows whether the other exports are used, so they stay whole. */
function measureUsedExports(trials: Trials, result: Result): Measured | undefined {
  const entries = result.program.chunks.filter(({ source }) => source.isEntry && source.publicExports !== 'all');
  const handlers = entries.flatMap((chunk) => handlersOf(chunk, result));
  if (result.program.format !== 'es' || handlers.length === 0) return undefined;
  const others = entries.flatMap(publicExportsOf).filter((name) => name !== 'default');
  const value = [...new Set([...handlers.map((name) => `default.${name}`), ...others])];
  const trial = trials.runWith({ usedExports: value });
  return trial && { option: 'usedExports', value, trial };
}

/** A literal holds what its author has chosen to export, so only an instance has more than its handlers. */
function handlersOf(chunk: Chunk, { modules }: Result): string[] {
  const target = chunk.exports.get('default');
  if (!(target instanceof Binding) || !publicExportsOf(chunk).includes('default')) return [];
  const values = modules.get(target.scope.routine.chunk)?.context.sets[target.slot!];
  const isInstance = values?.listed.some(
    (value) => value.sort === 'object' && !value.closure && value.site?.node.type !== 'ObjectExpression',
  );
  return isInstance ? namesIn(values!).filter((name) => HANDLERS.includes(name)) : [];
}
