import type { NameFollower } from '../analysis/name-follower.ts';
import type { Site, Use } from '../analysis/result.ts';
import type { Message } from '../report/messages.ts';
import { isClass } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import type { Definition } from './definitions.ts';
import { dependsOnExcluded, dependsOnName, dependsOnTag, unpinnedInCrowd, type Dependence } from './messages.ts';
import { resolveRead, spelledInStrings, type Reading } from './reads.ts';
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

export function chooseFunctions(context: Context, follower: NameFollower): Choice {
  const { editor, settings: { mode } } = context;
  const choice: Choice = { pinned: new Set(), tagged: new Set() };
  for (const [site, reads] of follower.reads) {
    if (editor.isDropped(site.routine.chunk, site.node)) continue;
    const readings = reads.map((read) => resolveRead(context, read, mode === 'trace'));
    const complaints = new Map<Complaint, { use: Use; about: Set<Definition> }>();
    for (const reading of readings) {
      for (const [definition, complaint] of decide(context, reading, choice)) {
        if (!complaints.has(complaint)) complaints.set(complaint, { use: reading.use!, about: new Set() });
        complaints.get(complaint)!.about.add(definition);
      }
    }
    for (const [complaint, { use, about }] of complaints) {
      const certain = new Set(readings.flatMap(({ tracked }) => tracked));
      complain(context, complaint, site, use, [...about], [...about].every((definition) => certain.has(definition)));
    }
    if (mode === 'trace' && readings.some(({ tracked, crowded }) => tracked.length + crowded.length > 0)) traceRead(context, site);
  }
  followMarks(context, choice);
  return choice;
}

/** Adds to `choice`, and returns what the user must be told. */
function decide({ flow, editor, settings: { mode } }: Context, { tracked, crowded, use, isLost }: Reading, { pinned, tagged }: Choice): [Definition, Complaint][] {
  const complaints: [Definition, Complaint][] = [];
  const spelled = (use ?? isLost) && mode === 'pin' ? spelledInStrings(flow, crowded) : undefined;
  const isTracked = new Set(tracked);
  for (const definition of new Set([...tracked, ...crowded])) {
    const { mark, chunk, node } = definition;
    const isEditable = !editor.isExcluded(chunk, node);
    if (mode === 'trace' || (mark === 'keep' && mode !== 'off')) {
      if (isEditable) pinned.add(definition);
    } else if (mark === 'minify' || mode === 'minify') {
      if (isEditable) tagged.add(definition);
      if (use) complaints.push([definition, isEditable ? dependsOnTag : dependsOnExcluded]);
    } else if (spelled) {
      // A name that was lost is pinned to be safe, but there is no use to report.
      const isWanted = isTracked.has(definition) || spelled.has(definition);
      if (isWanted && isEditable) pinned.add(definition);
      else if (use) complaints.push([definition, isWanted ? dependsOnExcluded : unpinnedInCrowd]);
    } else if (use && mode !== 'off') complaints.push([definition, dependsOnName]);
  }
  return complaints;
}

/** A mark also holds for reads that are not followed: through a crowd, by `console`, or by other code. */
function followMarks({ flow, definitions, editor, settings: { mode, annotations } }: Context, { pinned, tagged }: Choice): void {
  if (![...annotations.values()].some(({ marks }) => marks.size > 0)) return;
  const key = flow.constants.string('name');
  // The mixture and unknown code read every name, also of a function whose members were never looked at.
  const escaped = flow.escapes.flatMap(({ value }) => (value.sort === 'object' ? value : []));
  for (const object of [...flow.preparedFunctions.filter(({ members }) => members!.get(key)!.read), ...flow.mixture.population.functions, ...escaped]) {
    const definition = definitions.of(object);
    if (!definition?.mark || editor.isDropped(definition.chunk, definition.node) || editor.isExcluded(definition.chunk, definition.node)) continue;
    if (definition.mark === 'minify' && mode !== 'trace') tagged.add(definition);
    else if (mode !== 'off') pinned.add(definition);
  }
}

function complain({ settings, outcome, showSite }: Context, complaint: Complaint, read: Site, use: Use, about: readonly Definition[], isCertain: boolean): void {
  const named = about.slice(0, MOST_LISTED).map(({ node, name, place }) => ({ kind: isClass(node) ? 'class' : 'function', name, place: settings.showPlace(place, name) }) as const);
  const message = complaint({ named, total: about.length, isCertain, read: showSite(read), use: use.kind, usedAt: use.site && showSite(use.site) });
  (complaint === dependsOnName && settings.mode === 'error' ? outcome.errors : outcome.warnings).push(message);
}
