import { INDEX_TEXT, isMarker, type NameUse, type Trail, type Value } from '../analysis/result.ts';
import { Type } from '../syntax/types.ts';
import type { Context } from './context.ts';
import { compareNodes, type Definition } from './definitions.ts';

/** No minifier makes up a name that is longer. */
const MADE_UP = /^[A-Za-z_$][\w$]{0,2}$/;

/** Tells which uses of a trail can turn on a name. `x.constructor.name === 'Object'` is false for the program's classes, whatever they are called. */
export class Uses {
  /** The first use that any name may decide. */
  readonly open: NameUse | undefined;
  /** The first comparison with a string that a minifier may make up. */
  readonly #short: NameUse | undefined;
  /** The other uses, by the string that they compare with or search for. */
  readonly #byText = new Map<string, NameUse[]>();

  constructor({ editor, result }: Context, { uses }: Trail) {
    const live = uses.filter(({ site }) => site && !editor.isDropped(site.routine.chunk, site.node));
    live.sort(({ site: left }, { site: right }) =>
      compareNodes(left!.routine.chunk, left!.node, right!.routine.chunk, right!.node),
    );
    for (const use of [...live, ...uses.filter(({ site }) => !site)]) {
      const texts = textsOf(use);
      if (!texts) this.open ??= use;
      for (const text of texts ?? []) {
        if (MADE_UP.test(text) && !result.isBuiltInName(text)) this.#short ??= use;
        if (!this.#byText.get(text)?.push(use)) this.#byText.set(text, [use]);
      }
    }
  }

  get isAny(): boolean {
    return !!this.open || this.#byText.size > 0;
  }

  /** A use whose outcome may change when the definition is renamed. */
  deciding(definition: Definition): NameUse | undefined {
    return this.spelling(definition) ?? this.open ?? this.#short ?? this.#find(definition, mayOverlap);
  }

  /** A use that compares with the very name, or searches for it. */
  spelling(definition: Definition): NameUse | undefined {
    return this.#find(definition, (name, text, { share }) => (share === 'whole' ? text === name : text.includes(name)));
  }

  #find(
    { name, spelled }: Definition,
    fits: (name: string, text: string, use: NameUse) => boolean,
  ): NameUse | undefined {
    for (const [text, uses] of this.#byText) {
      const use = uses.find((each) => fits(name, text, each) || fits(spelled, text, each));
      if (use) return use;
    }
    return undefined;
  }
}

const isText = (value: Value): boolean => (value.types & Type.string) !== 0 && value !== INDEX_TEXT;

/** Missing unless the use only compares with constants, or searches for them. */
function textsOf({ kind, other }: NameUse): string[] | undefined {
  if (!other || (kind !== 'comparison' && kind !== 'string method')) return undefined;
  // A search converts what it looks for.
  const values = other.values.filter((value) => !isMarker(value) && (kind === 'string method' || isText(value)));
  const texts = values.flatMap((value) => (value.sort === 'primitive' && value.form === 'constant' ? value.text : []));
  return texts.length === values.length ? texts : undefined;
}

/** Whether a search may find a piece of the name, alone or with the text beside it. */
function mayOverlap(name: string, text: string, { kind, share }: NameUse): boolean {
  if (kind !== 'string method' || text === '') return false;
  if (name.includes(text)) return true;
  for (let length = 1; share !== 'whole' && length < Math.min(name.length, text.length); length++) {
    if (text.endsWith(name.slice(0, length)) || text.startsWith(name.slice(-length))) return true;
  }
  return false;
}
