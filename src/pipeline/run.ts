import type { Message } from '../message.ts';
import { withNameCounts } from '../names/messages.ts';
import { findDeadCode, without } from '../report/dead-code.ts';
import { explainOutput } from '../report/explain.ts';
import * as messages from '../report/messages.ts';
import { shippedScale } from '../report/shipped.ts';
import type { Subject, Vouched } from '../report/subject.ts';
import { unmatchedExports, unmatchedPackage } from '../report/unmatched.ts';
import type { Settings } from '../settings.ts';
import { shake, type Shaken } from '../shake.ts';
import { showChunk, showPlace, type SourceFinder } from '../source/sources.ts';
import { GiveUp, type Bundle } from '../syntax/bundle.ts';
import { matchModules, matchPackages } from './exclude.ts';
import { ExcludedChunks } from './excluded-chunks.ts';
import { unedited, type Edit, type Job, type Outcome, type Settlement } from './job.ts';
import { KeepList, trapMessage } from './keep.ts';
import { nameSettings } from './names.ts';
import { readAnnotations, readMarks } from './pragmas.ts';
import { syntaxErrorIn } from './syntax.ts';

/** Never throws. All that can fail happens here, before any chunk is handed back, so no output is half edited. */
export function shakeOutput<Settled extends Settlement>(job: Job<Settled>): Outcome<Settled> {
  try {
    return run(job);
  } catch (error) {
    return unedited(explain(error, job.label, job.sources));
  }
}

function run<Settled extends Settlement>(job: Job<Settled>): Outcome<Settled> {
  const started = performance.now();
  const { bundle, modules, sources, options, label } = job;
  const { chunks } = bundle;
  const mode = options.mode === 'trap' ? 'trap' : 'remove';
  const isListed = matchModules(options.exclude, job.root);
  const excluded = options.exclude.length > 0 ? new ExcludedChunks(job, isListed) : undefined;
  const keep = new KeepList(options.keep, { sources, marks: readMarks(modules), rewrittenIn: job.rewrittenIn });

  const request = { wantsReport: options.reportFolders.length > 0, mustDrop: options.mustDrop };
  const explains = request.wantsReport || request.mustDrop.length > 0;
  const settings: Settings = {
    mode,
    explains,
    strict: options.strict,
    limits: job.limits,
    isKept: keep.isEmpty ? undefined : (member) => keep.has(member),
    isExcluded: excluded && ((id) => isListed(id) || excluded.hasModule(id)),
    ...vouchedSettings(options),
    names: nameSettings(options.names, readAnnotations(modules), sources, modules.sourceOf),
    trapMessage: (place, member) => trapMessage(sources, place, member),
  };
  const proposed = shake(bundle, settings);
  const shaken = excluded?.restoreIn(proposed) ?? proposed;
  const edited = new Map([...shaken.edits].map(([fileName, edit]) => [fileName, edit.toString()]));
  const settled = job.settle(edited, shaken.orphanedChunks);
  const edits = checkEdits(bundle, shaken, edited, settled);

  let [bytesBefore, bytesAfter] = [0, 0];
  const deadCode = job.isFinal ? undefined : findDeadCode(shaken.findings);
  for (const chunk of shaken.findings.result.program.chunks) {
    const { fileName, code } = chunk.source;
    const weigh = shippedScale(chunk.source, job.isMinified, () => chunk);
    const bytes = weigh(without(code, deadCode?.get(chunk)));
    bytesBefore += bytes;
    bytesAfter += settled.orphans.has(fileName) ? 0 : edits.has(fileName) ? weigh(edits.get(fileName)!.code) : bytes;
  }
  const totals = messages.summary(label, options.mode === 'report' ? 'report' : mode, {
    members: shaken.droppedMembers,
    enumNames: shaken.droppedEnumNames,
    isMinified: job.isMinified,
    isFinal: job.isFinal,
    bytesBefore,
    bytesAfter,
    milliseconds: performance.now() - started,
  });
  const { names } = shaken;
  const summary = withNameCounts(totals, names, options.mode !== 'report');
  const unmatched = options.keep.filter((entry) => !keep.matched.has(entry));
  const warnings = new Map(
    unmatched.map((entry) => [entry, messages.unmatchedKeep(label, entry, keep.suggest(entry))]),
  );
  // A module that the bundler has emptied is still one that the entry was meant for.
  for (const entry of options.exclude)
    if (!modules.ids.some(matchModules([entry], job.root)))
      warnings.set(entry, messages.unmatchedExclude(label, entry));
  for (const entry of options.sealed === true ? [] : options.sealed)
    if (!modules.ids.some(matchPackages([entry]))) warnings.set(entry, unmatchedPackage(label, entry, modules.ids));
  for (const [entry, message] of unmatchedExports(label, options.usedExports ?? [], bundle, shaken.findings.result))
    warnings.set(entry, message);
  const applied = options.mode === 'report' ? unedited() : { edits, settled };
  if (!explains) return { ...applied, summary, names, unmatched: warnings };

  // Traps keep more than a real build does, and it is the real build that users ask about.
  const real: Settings = { ...settings, mode: 'remove' };
  const { findings, droppedMembers, droppedEnumNames } = mode === 'trap' ? shake(bundle, real) : shaken;
  const { root, isMinified, isFinal } = job;
  const subject = {
    label,
    root,
    chunks,
    findings,
    droppedMembers,
    droppedEnumNames,
    isMinified,
    isFinal,
    vouched: options,
    names,
    sources,
    readSource: modules.sourceOf,
  };
  const explanation = explainOutput({ ...subject, ...trialsOf(job, real) }, request);
  return { ...applied, summary, names, explanation, unmatched: new Map([...warnings, ...explanation.unmatched]) };
}

const vouchedSettings = ({ sealed, usedExports }: Vouched): Pick<Settings, 'isSealed' | 'usedExports'> => ({
  isSealed: sealed === true || sealed.length > 0 ? matchPackages(sealed) : undefined,
  usedExports,
});

/** How long slow work stays silent, at first and between two lines. */
export const PROGRESS_MS = 2000;

function trialsOf({ label, onProgress, bundle }: Job, settings: Settings): Pick<Subject, 'analyse' | 'onTrial'> {
  const { limits } = settings;
  let lastWord = performance.now();
  return {
    analyse(chunks, budgetOf, vouched) {
      try {
        return shake(
          { ...bundle, chunks },
          {
            ...settings,
            ...vouchedSettings(vouched),
            limits: { ...limits, budgetOf: (name, nodes) => budgetOf(name, limits.budgetOf(name, nodes)) },
          },
        ).findings;
      } catch (error) {
        if (error instanceof GiveUp) return undefined;
        throw error;
      }
    },
    onTrial(number, most) {
      if (performance.now() - lastWord < PROGRESS_MS) return;
      lastWord = performance.now();
      onProgress(messages.measuring(label, number, most));
    },
  };
}

function checkEdits(
  { format, chunks }: Bundle,
  shaken: Shaken,
  edited: ReadonlyMap<string, string>,
  { appended }: Settlement,
): Map<string, Edit> {
  const edits = new Map<string, Edit>();
  for (const { fileName, code: before } of chunks) {
    const changes = shaken.edits.get(fileName);
    if (!changes) continue;
    const code = edited.get(fileName) + (appended.get(fileName) ?? '');
    // Most hosts would write a broken edit to disk without a word.
    const fault = syntaxErrorIn(code, format);
    if (fault && !syntaxErrorIn(before, format)) {
      const excerpt = JSON.stringify(code.slice(Math.max(0, fault.pos - 60), fault.pos + 40));
      throw new Error(`The edit of chunk ${showChunk(fileName)} does not parse: ${fault.message}, near ${excerpt}`);
    }
    edits.set(fileName, { code, changes });
  }
  return edits;
}

function explain(error: unknown, label: string, sources: SourceFinder): Message {
  if (error instanceof RangeError && /call stack/i.test(error.message))
    return messages.gaveUp(label, 'its code is nested too deeply');
  if (!(error instanceof GiveUp))
    return messages.ownFault(label, (error instanceof Error && error.stack) || String(error));
  if (!error.place) return messages.gaveUp(label, error.message);
  const chunk = showChunk(error.place.chunk.fileName);
  try {
    const source = showPlace(sources.locate(error.place));
    return messages.gaveUp(label, error.message, chunk, source === chunk ? undefined : source);
  } catch {
    // Input that was too much for the analysis may be too much for the search of its source as well.
    return messages.gaveUp(label, error.message, chunk);
  }
}
