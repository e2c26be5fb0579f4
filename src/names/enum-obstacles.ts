import type * as ast from 'acorn';
import {
  ANY_KEY,
  INDEX_TEXT,
  Mode,
  NUMBER,
  OWN_KEY,
  Use,
  isRead,
  overlap,
  type ComputedRead,
  type FollowedEnum,
  type FollowedNames,
  type Lookup,
  type NameUse,
  type Result,
  type Site,
  type Value,
} from '../analysis/result.ts';
import { forEachChild, spelledKey, stringOf } from '../syntax/ast.ts';
import { Type, typesByTypeof } from '../syntax/types.ts';
import { Obstacles } from './messages.ts';

/** The options of `localeCompare` that can change the order of names. */
const COLLATIONS: readonly Intl.CollatorOptions[] = [
  { numeric: true },
  { sensitivity: 'base' },
  { ignorePunctuation: true },
];

/** The uses of a whole enum that hand its names to no one but a log. Its conversions go through lookups like any other. */
const HARMLESS_USES = Use.readOnlyEscape | Use.lock | Use.runGetters;

/** Finds what would behave differently if an enum's names were tags. */
export class EnumObstacles {
  readonly #result: Result;
  readonly #show: (site: Site | undefined) => string | undefined;
  readonly #followed: FollowedNames['enums'];
  readonly #byMarker = new Map<Value, FollowedEnum>();
  readonly #reads = new Map<FollowedEnum, ComputedRead[]>();
  readonly #readsByKey = new Map<ast.AnyNode, ComputedRead[]>();
  #otherText: Set<string> | undefined;

  constructor(result: Result, follower: FollowedNames, show: (site: Site | undefined) => string | undefined) {
    this.#result = result;
    this.#followed = follower.enums;
    this.#show = show;
    const byHolder = new Map<Value, FollowedEnum[]>();
    for (const followed of follower.enums.values()) {
      this.#byMarker.set(followed.trail.markers.whole, followed);
      for (const holder of followed.objects) append(byHolder, holder, followed);
    }
    for (const read of follower.computedReads) {
      const { node } = read.site;
      if (node.type === 'MemberExpression') append(this.#readsByKey, node.property, read);
      for (const value of read.objects.values)
        for (const followed of byHolder.get(value) ?? []) append(this.#reads, followed, read);
    }
  }

  /** A clause, or nothing if its names can be tagged along with those of all other enums in `tagged`. */
  find(followed: FollowedEnum, tagged: ReadonlySet<FollowedEnum>, hasKeys: boolean): string | undefined {
    for (const use of followed.trail.uses) {
      const obstacle = this.#inUse(followed, use, tagged);
      if (obstacle) return obstacle;
    }
    if (followed.trail.isLost) return Obstacles.lost;
    for (const object of followed.objects) {
      if (object.isUnknown && this.#result.escapes.some(({ value, lostIn }) => value === object && lostIn))
        return Obstacles.lost;
      if (object.uses & ~HARMLESS_USES) return Obstacles.used('data', this.#show(this.#leavesAt(followed)));
      const members = [...object.members!.values()];
      if (members.some(({ read }) => read?.reason === 'keep')) return Obstacles.kept;
      if (hasKeys && members.some(({ isCopied, key }) => isCopied && !key.isNumeric)) return Obstacles.copied;
    }
    return hasKeys ? this.#inKeys(followed) : undefined;
  }

  #leavesAt({ objects, shape }: FollowedEnum): Site | undefined {
    return [...objects][0].members!.get(this.#result.keyOf(shape.members[0].name))?.seen?.site;
  }

  #inUse(
    followed: FollowedEnum,
    { kind, site, other, share }: NameUse,
    tagged: ReadonlySet<FollowedEnum>,
  ): string | undefined {
    if (kind === 'data' || kind === 'string method') return Obstacles.used(kind, this.#show(site));
    if (share !== 'whole')
      return kind === 'key' ? Obstacles.used(kind, this.#show(site)) : Obstacles.matched(this.#show(site));
    if (kind === 'key')
      return site && this.#isRoundTrip(followed, site.node) ? undefined : Obstacles.used(kind, this.#show(site));
    const values = kind === 'localeCompare' && site && isLocaleCompare(site.node) ? operandsOf(site) : other?.values;
    const names = values && this.#namesIn(values, tagged, kind !== 'comparison');
    if (!names) return Obstacles.matched(this.#show(site));
    if (kind !== 'localeCompare') return undefined;
    return collatesAlike([...names, ...followed.shape.members.map(({ name }) => name)], site?.node)
      ? undefined
      : Obstacles.collated(this.#show(site));
  }

  /** `Level[name]`, where the name came from `Level`. */
  #isRoundTrip(followed: FollowedEnum, key: ast.AnyNode): boolean {
    const reads =
      this.#readsByKey.get(key)?.filter(({ given }) => given.values.includes(followed.trail.markers.whole)) ?? [];
    const isThisEnum = (value: Value): boolean =>
      value.sort === 'object' ? followed.objects.has(value) : (value.types & ~Type.falsy & ~Type.nullish) === 0;
    return reads.length > 0 && reads.every(({ objects }) => objects.values.every(isThisEnum));
  }

  /** The names among some values, unless there is also text that will not be tagged. */
  #namesIn(values: readonly Value[], tagged: ReadonlySet<FollowedEnum>, isOrdered: boolean): Set<string> | undefined {
    const enums = values.flatMap((value) => this.#byMarker.get(value) ?? []);
    if (!enums.every((followed) => tagged.has(followed))) return undefined;
    const names = new Set(enums.flatMap(({ shape }) => shape.members.map(({ name }) => name)));
    // The keys of the reverse names sort ahead of every tag.
    const sortsAfterNumbers = !isOrdered || [...names].every((name) => name[0] > '9');
    const isHarmless = (value: Value): boolean => {
      if ((value.types & Type.string) === 0 || this.#byMarker.has(value)) return true;
      if (value.sort !== 'primitive') return false;
      if (value === INDEX_TEXT || value.isNumeric) return sortsAfterNumbers;
      return value.form === 'constant' && names.has(value.text) && !this.#isOtherText(value.text);
    };
    return values.every(isHarmless) ? names : undefined;
  }

  /** Whether its keys are looked up by anything but its own names and the reads that spell them. */
  #inKeys(followed: FollowedEnum): string | undefined {
    const names = followed.shape.members.map(({ name }) => this.#result.keyOf(name));
    const approved = new Set(followed.listings);
    for (const { site, keys, given } of this.#reads.get(followed) ?? []) {
      const found = names.filter((name) => keys.values.includes(name));
      if (
        found.length > 0 &&
        (!given.values.includes(followed.trail.markers.whole) || found.some(({ text }) => this.#isOtherText(text)))
      )
        return Obstacles.matched(this.#show(site));
      approved.add(site);
    }
    const isUnknown = ({ key, mode, site, heirs }: Lookup): boolean => {
      if (
        mode === Mode.peek ||
        mode === Mode.runGetters ||
        key === NUMBER ||
        key === OWN_KEY ||
        key === ANY_KEY ||
        !names.some((name) => overlap(key, name))
      )
        return false;
      if (mode === Mode.write) return !site?.node.enumMember;
      return key.isDynamic || !isRead(mode) || !!heirs || !approved.has(site);
    };
    const lookups = [...followed.objects].flatMap((holder) =>
      (holder.lookups ?? []).flatMap((byKey): Lookup[] => [...(byKey?.values() ?? [])]),
    );
    const unknown = lookups.find(isUnknown);
    return (
      unknown &&
      (unknown.key.isDynamic || !isRead(unknown.mode) ? Obstacles.matched : Obstacles.readByName)(
        this.#show(unknown.site),
      )
    );
  }

  /** Whether a string or key outside the followed enums spells this name. The flow cannot tell such a constant from the enum's own. */
  #isOtherText(name: string): boolean {
    if (this.#otherText) return this.#otherText.has(name);
    const texts = (this.#otherText = new Set<string>(typesByTypeof.keys()));
    const pending: ast.AnyNode[] = this.#result.program.chunks.map((chunk) => chunk.ast);
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.enumShape && this.#followed.has(node.enumShape)) continue;
      const text =
        'key' in node && 'computed' in node
          ? spelledKey(node.key, node.computed)
          : node.type === 'MemberExpression' && node.isTarget
            ? spelledKey(node.property, node.computed)
            : stringOf(node);
      if (text !== undefined) texts.add(text);
      forEachChild(node, (child) => pending.push(child));
    }
    return texts.has(name);
  }
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (lists.has(key)) lists.get(key)!.push(item);
  else lists.set(key, [item]);
}

function isLocaleCompare(call: ast.AnyNode | undefined): boolean {
  return (
    call?.type === 'CallExpression' &&
    call.callee.type === 'MemberExpression' &&
    spelledKey(call.callee.property, call.callee.computed) === 'localeCompare'
  );
}

/** A string's method is only told that its receiver is a string, so the operands are taken from the call. */
function operandsOf({ visits = [], calls = [] }: Site): Value[] {
  return [...visits.map(({ subject }) => subject), ...calls.flatMap(({ args }) => args.from(0).slice(0, 1))].flatMap(
    ({ values }) => values,
  );
}

/** Whether a call of `localeCompare` orders the names as `<` does. A locale that it does not spell out is taken to be English. */
function collatesAlike(names: readonly string[], call: ast.AnyNode | undefined): boolean {
  const [, locale, options] = call?.type === 'CallExpression' ? call.arguments : [];
  const sorted = [...new Set(names)].sort();
  return (options || !isLocaleCompare(call) ? [{}, ...COLLATIONS] : [{}]).every((collation) => {
    const { compare } = new Intl.Collator(/^[a-z]{2,3}(?=-|$)/.exec(stringOf(locale) ?? '')?.[0] ?? 'en', collation);
    return sorted.every((name, index) => index === 0 || compare(sorted[index - 1], name) < 0);
  });
}
