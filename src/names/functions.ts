import type { FollowedNames, NameRead, Site } from '../analysis/result.ts';
import type { Message } from '../message.ts';
import { isClass } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { isOwnCode, type Definition } from './definitions.ts';
import { definitionsOf } from './escaped.ts';
import { dependsOnExcluded, dependsOnName, dependsOnTag, notPinned, type Dependence } from './messages.ts';
import { Reads, type Candidate } from './reads.ts';
import { traceRead } from './trace.ts';

/** The classes and functions whose name is to be set. */
export interface Choice {
  readonly pinned: Set<Definition>;
  readonly tagged: Set<Definition>;
}

/** What can be wrong with a name that reaches logic or data. */
type Complaint = (dependence: Dependence) => Message;

/** How many classes and functions a message lists. */
const MOST_LISTED = 3;

export function chooseFunctions(context: Context, followed: FollowedNames): Choice {
  const {
    editor,
    settings: { mode },
  } = context;
  const choice: Choice = { pinned: new Set(), tagged: new Set() };
  const reads = new Reads(context);
  const bySite = new Map<Site, NameRead[]>();
  for (const read of followed.reads) {
    const { site } = read;
    if (!editor.isDropped(site.routine.chunk, site.node) && !bySite.get(site)?.push(read)) bySite.set(site, [read]);
  }
  if (mode === 'trace') traceAll(context, reads, bySite, choice);
  else
    for (const [site, runs] of bySite)
      decideAll(
        context,
        site,
        runs.flatMap((read) => reads.candidates(read)),
        choice,
      );
  followMarks(context, choice);
  for (const definition of choice.pinned) choice.tagged.delete(definition);
  return choice;
}

function traceAll(
  context: Context,
  reads: Reads,
  bySite: ReadonlyMap<Site, readonly NameRead[]>,
  { pinned }: Choice,
): void {
  const pin = (definitions: readonly Definition[]): void => {
    for (const definition of definitions)
      if (!context.editor.isExcluded(definition.chunk, definition.node)) pinned.add(definition);
  };
  let meetsUnknown = false;
  for (const [site, runs] of bySite) {
    const known = definitionsOf(
      context,
      runs.flatMap(({ functions }) => functions),
    );
    const isUnknown = runs.some(({ unknown }) => unknown !== 'none') && reads.escaped.length > 0;
    meetsUnknown ||= isUnknown;
    pin(known);
    if (known.length > 0 || isUnknown) traceRead(context, site);
  }
  if (meetsUnknown) pin(reads.escaped);
}

function decideAll(context: Context, read: Site, candidates: readonly Candidate[], choice: Choice): void {
  const complaints = new Map<Complaint, Candidate[]>();
  for (const candidate of candidates) {
    const complaint = decide(context, read, candidate, choice);
    if (complaint && !complaints.get(complaint)?.push(candidate)) complaints.set(complaint, [candidate]);
  }
  for (const [complaint, about] of complaints) complain(context, complaint, read, about);
}

/** Adds to `choice`, and returns what the user must be told. */
function decide(
  { editor, settings: { mode } }: Context,
  read: Site,
  { definition, isCertain, use, isLost, ignoredUse }: Candidate,
  { pinned, tagged }: Choice,
): Complaint | undefined {
  const { mark, chunk, node } = definition;
  const isEditable = !editor.isExcluded(chunk, node);
  const pin = (): undefined => void (isEditable && pinned.add(definition));
  if (mark === 'keep' && mode !== 'off') return pin();
  if (mark !== 'minify') {
    if (mode === 'off') return undefined;
    // No message is given that only an edit of a dependency could answer.
    const concernsOwnCode =
      (isCertain && definition.isOwn) || isInOwnCode(read) || (!!use?.site && isInOwnCode(use.site));
    if (use && (mode === 'pin' || !concernsOwnCode)) return isEditable ? pin() : dependsOnExcluded;
    if (!use && isLost) return pin();
    if (!use && ignoredUse) return mode === 'pin' ? notPinned : dependsOnName;
    if (mode !== 'minify') return use && dependsOnName;
  }
  if (isEditable) tagged.add(definition);
  return use && (isEditable ? dependsOnTag : dependsOnExcluded);
}

const isInOwnCode = ({ routine, node }: Site): boolean => isOwnCode(routine.chunk, node);

/** A mark also holds for reads that are not followed: by `console`, or by unknown code. */
function followMarks(context: Context, { pinned, tagged }: Choice): void {
  const {
    result,
    editor,
    settings: { mode, annotations },
  } = context;
  if (![...annotations.values()].some(({ marks }) => marks.size > 0)) return;
  const key = result.keyOf('name');
  // Unknown code reads every name, also of a function whose members were never looked at.
  for (const definition of definitionsOf(context, [
    ...result.preparedFunctions.filter(({ members }) => members!.get(key)!.read),
    ...result.escapes.map(({ value }) => value),
  ])) {
    if (!definition.mark || editor.isExcluded(definition.chunk, definition.node)) continue;
    if (definition.mark === 'minify' && mode !== 'trace') tagged.add(definition);
    else if (mode !== 'off') pinned.add(definition);
  }
}

function complain(
  { settings, outcome, showSite }: Context,
  complaint: Complaint,
  read: Site,
  candidates: readonly Candidate[],
): void {
  const about = [...new Set(candidates.map(({ definition }) => definition))];
  const { kind, site } = (candidates[0].use ?? candidates[0].ignoredUse)!;
  const named = about
    .slice(0, MOST_LISTED)
    .map(
      ({ node, name, place }) =>
        ({ kind: isClass(node) ? 'class' : 'function', name, place: settings.showPlace(place, name) }) as const,
    );
  const message = complaint({
    named,
    total: about.length,
    isCertain: candidates.every(({ isCertain }) => isCertain),
    read: showSite(read),
    use: kind,
    usedAt: site && showSite(site),
  });
  (complaint === dependsOnName && settings.mode === 'error' ? outcome.errors : outcome.warnings).push(message);
}
