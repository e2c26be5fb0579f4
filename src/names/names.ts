import type { FollowedNames, NameQuestions, Result, Site } from '../analysis/result.ts';
import { defaultNameSettings } from '../name-settings.ts';
import type { Settings } from '../settings.ts';
import type { Rewritten } from '../transform/rewrite.ts';
import type { Context } from './context.ts';
import { checkDebugMembers } from './debug-only.ts';
import { Definitions, type Definition } from './definitions.ts';
import { Editor } from './editor.ts';
import { chooseEnums, tagEnums, type ReadEnum } from './enums.ts';
import { chooseFunctions } from './functions.ts';
import type { NamesOutcome } from './outcome.ts';
import { groupOf } from './reads.ts';
import { setNames } from './rename.ts';
import { assignTags } from './tags.ts';

/** Which names the analysis has to follow. */
export function nameQuestions({ names: settings = defaultNameSettings }: Settings): NameQuestions | undefined {
  const { mode, annotations } = settings;
  const definitions = new Definitions(settings);
  const mayTag =
    mode === 'minify' ||
    (mode !== 'trace' && [...annotations.values()].some(({ marks }) => [...marks.values()].includes('minify')));
  const wantsRead: NameQuestions['wantsRead'] = (arrival) => groupOf(definitions, arrival, mode === 'trace');
  if (mayTag)
    return {
      wantsRead,
      wantsEnum: (shape, chunk) => mode === 'minify' || definitions.ofEnum(shape, chunk).mark === 'minify',
    };
  return mode === 'off' ? undefined : { wantsRead };
}

/** Adds its edits to those of the sweep. */
export function settleNames(result: Result, rewritten: Rewritten, allSettings: Settings): NamesOutcome {
  const settings = allSettings.names ?? defaultNameSettings;
  const definitions = new Definitions(settings);
  const follower = result.names;
  const showSite = ({ node, routine }: Site): string => {
    const link = node.type === 'ChainExpression' ? node.expression : node;
    const access = link.type === 'CallExpression' ? link.callee : link;
    return settings.showPlace({
      chunk: routine.chunk.source,
      offset: access.type === 'MemberExpression' ? access.property.start : node.start,
    });
  };

  const editor = new Editor(result, rewritten, allSettings);
  const context: Context = {
    result,
    rewritten,
    settings,
    definitions,
    editor,
    showSite,
    outcome: { notes: [], warnings: [], errors: [] },
  };
  checkDebugMembers(context);
  if (!follower) return { ...context.outcome, pinned: [], tagged: new Map() };
  const { pinned, tagged } = chooseFunctions(context, follower);
  setNames(editor, new Map([...pinned].map((definition) => [definition, definition.name])));
  const tags = tagNames(context, follower, [...tagged], chooseEnums(context, follower));
  return { ...context.outcome, pinned: [...pinned].map(({ name }) => name).sort(), tagged: tags };
}

/** Enums share the tag of a name that they share, so that their names still compare equal. Classes never do. */
function tagNames(
  context: Context,
  follower: FollowedNames,
  functions: readonly Definition[],
  enums: readonly ReadEnum[],
): Map<string, string> {
  const memberNames = new Set(enums.flatMap(({ members }) => members.map(({ name }) => name)));
  const names = [...functions.map(({ name }) => name), ...memberNames];
  if (names.length === 0) return new Map();
  const trails = [...enums.map(({ followed }) => followed), ...follower.reads].map(({ trail }) => trail);
  const { prefix, endings } = assignTags(
    names,
    trails.some(({ uses }) => uses.some(({ kind }) => kind === 'localeCompare')),
  );
  setNames(context.editor, new Map(functions.map((definition, index) => [definition, endings[index]])), prefix);
  const memberEndings = new Map([...memberNames].map((name, index) => [name, endings[functions.length + index]]));
  tagEnums(context, enums, prefix, (name) => memberEndings.get(name)!);
  return new Map(
    names
      .map((name, index) => [prefix + endings[index], name] as const)
      .sort(([left], [right]) => (left < right ? -1 : 1)),
  );
}
