import type * as ast from 'acorn';
import { NONE } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';

/**
 * - `kind`: `undefined`, `null`, a boolean, or any number, string or symbol
 * - `constant`: one string or number
 * - `pattern`: any string with a known start and end
 * - `symbol`: the symbols made at one place
 * - `slot`, `brand`: keys that no program can spell; a brand is inherited, a slot is not
 * - `keys`: a range of keys that is never a value
 * - `marker`: rides beside a string that an observer follows, and has no effect of its own
 */
export type Form = 'kind' | 'constant' | 'pattern' | 'symbol' | 'slot' | 'brand' | 'keys' | 'marker';

export class Primitive {
  readonly sort = 'primitive';
  readonly types: number;
  /** Non-zero for a kind: its type. */
  readonly bit: number;
  /** The bit of the kind that stands for it too, if there is one. */
  coveredBy: number;
  /** For the heap: the set that holds just this value. */
  alone: object | undefined = undefined;
  readonly form: Form;
  /** A constant's spelling, a pattern's start, or a label. */
  readonly text: string;
  /** A pattern's end. */
  suffix = '';
  /** As a key, it stands for many. */
  readonly isDynamic: boolean;
  /** A constant that spells a number. */
  isNumeric = false;
  /** `__proto__`, `constructor` or `prototype`, which no key from outside spells. */
  isReserved = false;
  /** A symbol, or a string that the bundle defines a member under. */
  isMemberName: boolean;
  /** What `Flow.isUnheardOf` has found. */
  isUnheardOf: boolean | undefined = undefined;

  constructor(form: Form, types: number, text: string) {
    this.form = form;
    this.types = types;
    this.text = text;
    this.bit = form === 'kind' ? types & Type.primitive : 0;
    this.coveredBy = form === 'kind' || form === 'marker' ? 0 : types & Type.primitive;
    this.isMemberName = form === 'symbol';
    this.isDynamic = form === 'kind' || form === 'pattern' || form === 'keys';
  }
}

/** A primitive that stands where a member's name does. Numbers that are known appear as strings. */
export type Key = Primitive;

const EITHER = Type.truthy | Type.falsy;

export const UNDEFINED = new Primitive('kind', Type.undefined | Type.falsy, 'undefined');
export const NULL = new Primitive('kind', Type.null | Type.falsy, 'null');
export const TRUE = new Primitive('kind', Type.true | Type.truthy, 'true');
export const FALSE = new Primitive('kind', Type.false | Type.falsy, 'false');
export const NUMBER = new Primitive('kind', Type.number | EITHER, '[number]');
export const STRING = new Primitive('kind', Type.string | EITHER, '[string]');
export const SYMBOL = new Primitive('kind', Type.symbol | Type.truthy, '[symbol]');
export const KINDS: readonly Primitive[] = [UNDEFINED, NULL, TRUE, FALSE, NUMBER, STRING, SYMBOL];

/** Every key, the hidden ones too. */
export const ANY_KEY = new Primitive('keys', 0, '[any]');
/** The enumerable own keys of the object that it is used on. */
export const OWN_KEY = new Primitive('keys', 0, '[own]');
/** The same, with the enumerable keys that the object inherits. */
export const LISTED_KEY = new Primitive('keys', 0, '[listed]');
/** Any name that the program spells, but defines no member under. */
export const FOREIGN_KEY = new Primitive('keys', 0, '[foreign]');
/** The text of a function. */
export const SOURCE_TEXT = new Primitive('pattern', Type.string | Type.truthy, '');

/** A number as a string: the key of an element. */
export const INDEX_TEXT = new Primitive('pattern', Type.string | Type.truthy, '');

/** Any inherited key of a `for…in`, on its way to the test that stops it. */
export const INHERITED_TEXT = new Primitive('pattern', Type.string | EITHER, '');

const RESERVED = /\b(?:constructor|prototype|__proto__)\b/g;

/** The steps of a path such as `a.constructor[0]` that "any string" leaves out. */
export function reservedStepsOf(text: string): readonly string[] {
  const steps = text.match(RESERVED);
  return steps && steps[0] !== text && /^[\w$.[\]/:]+$/.test(text) ? steps : NONE;
}

export const newSymbol = (label: string): Primitive => new Primitive('symbol', Type.symbol | Type.truthy, label);

const WELL_KNOWN = [
  'asyncDispose',
  'asyncIterator',
  'dispose',
  'hasInstance',
  'isConcatSpreadable',
  'iterator',
  'match',
  'matchAll',
  'metadata',
  'replace',
  'search',
  'species',
  'split',
  'toPrimitive',
  'toStringTag',
  'unscopables',
] as const;

export const Symbols = Object.fromEntries(WELL_KNOWN.map((name) => [name, newSymbol(`[Symbol.${name}]`)])) as Record<
  (typeof WELL_KNOWN)[number],
  Primitive
>;

/** The internal state of built-in objects. */
export const Slot = {
  /** A map's keys, or a set's elements. */
  keys: new Primitive('slot', 0, '[[keys]]'),
  /** A map's values, or a weak reference's target. */
  values: new Primitive('slot', 0, '[[values]]'),
  /** What an iterator yields or returns. */
  items: new Primitive('slot', 0, '[[items]]'),
  /** What is sent into a generator. */
  sent: new Primitive('slot', 0, '[[sent]]'),
  /** What a promise is fulfilled with. */
  fulfilled: new Primitive('slot', 0, '[[fulfilled]]'),
  /** What it is rejected with. */
  rejected: new Primitive('slot', 0, '[[rejected]]'),
} as const;

export function isHidden(key: Key): boolean {
  return key.form === 'slot' || key.form === 'brand';
}

/** Whether two keys can name the same member. */
export function overlap(a: Key, b: Key): boolean {
  if (a === b || a === ANY_KEY || b === ANY_KEY) return true;
  if (!a.isDynamic) return b.isDynamic && covers(b, a);
  if (!b.isDynamic) return covers(a, b);
  if (a.form === 'keys' || b.form === 'keys') return a !== FOREIGN_KEY && b !== FOREIGN_KEY;
  if (a === SYMBOL || b === SYMBOL) return false;
  if (a === STRING || b === STRING) return true;
  if (a === NUMBER || b === NUMBER) return maySpellNumber(a === NUMBER ? b : a);
  return (
    (a.text.startsWith(b.text) || b.text.startsWith(a.text)) &&
    (a.suffix.endsWith(b.suffix) || b.suffix.endsWith(a.suffix))
  );
}

/** `Symbol.iterator` and its kind. */
export function isWellKnown(key: Key): boolean {
  return key.form === 'symbol' && /^\[Symbol\.(?!for)/.test(key.text);
}

function covers(dynamic: Key, key: Key): boolean {
  if (dynamic.form === 'keys') return !isHidden(key) && !(dynamic === FOREIGN_KEY && key.isMemberName);
  if (key.form !== 'constant') return dynamic === SYMBOL && key.form === 'symbol';
  if (dynamic.form === 'kind') return dynamic === NUMBER ? key.isNumeric : dynamic === STRING && !key.isReserved;
  if (dynamic === SOURCE_TEXT) return /[({]|=>/.test(key.text);
  return (
    key.text.length >= dynamic.text.length &&
    key.text.startsWith(dynamic.text) &&
    (dynamic.suffix === '' || key.text.endsWith(dynamic.suffix))
  );
}

function maySpellNumber(pattern: Key): boolean {
  const fits = (part: string): boolean =>
    /^[\d.e+-]*$/.test(part) || '-Infinity'.includes(part) || 'NaN'.includes(part);
  return pattern !== SOURCE_TEXT && fits(pattern.text) && fits(pattern.suffix);
}

function spellsNumber(text: string): boolean {
  return text.charAt(0) <= '9'
    ? /^-?\d+$/.test(text) || String(Number(text)) === text
    : text === 'NaN' || text === 'Infinity';
}

/** Makes each constant and pattern once, so that they can be compared by identity. */
export class Constants {
  private readonly strings = new Map<string, Primitive>();
  private readonly numbers = new Map<number, Primitive>();
  private readonly patterns = new Map<string, Primitive>();
  private readonly registeredSymbols = new Map<string, Key>();
  private readonly privateKeys = new Map<object, Map<string, Key>>();
  private readonly indexKeys: Key[] = [];
  private readonly memberNames: ReadonlySet<string>;

  constructor(memberNames: ReadonlySet<string>) {
    this.memberNames = memberNames;
  }

  string(text: string): Primitive {
    let constant = this.strings.get(text);
    if (!constant) {
      this.strings.set(
        text,
        (constant = new Primitive('constant', Type.string | (text ? Type.truthy : Type.falsy), text)),
      );
      constant.isNumeric = spellsNumber(text);
      constant.isReserved = text === '__proto__' || text === 'constructor' || text === 'prototype';
      constant.isMemberName = !constant.isNumeric && this.memberNames.has(text);
      if (constant.isReserved) constant.coveredBy = 0;
    }
    return constant;
  }

  number(value: number): Primitive {
    let constant = this.numbers.get(value);
    if (!constant)
      this.numbers.set(
        value,
        (constant = new Primitive('constant', Type.number | (value ? Type.truthy : Type.falsy), String(value))),
      );
    return constant;
  }

  pattern(prefix: string, suffix: string): Primitive {
    if (!prefix && !suffix) return STRING;
    const id = `${prefix.length}:${prefix}${suffix}`;
    let pattern = this.patterns.get(id);
    if (!pattern) {
      this.patterns.set(id, (pattern = new Primitive('pattern', Type.string | Type.truthy, prefix)));
      pattern.suffix = suffix;
    }
    return pattern;
  }

  index(index: number): Key {
    return (this.indexKeys[index] ??= this.string(String(index)));
  }

  registeredSymbol(name: string): Key {
    let symbol = this.registeredSymbols.get(name);
    if (!symbol) this.registeredSymbols.set(name, (symbol = newSymbol(`[Symbol.for(${JSON.stringify(name)})]`)));
    return symbol;
  }

  privateKey({ name, privateOwner }: ast.PrivateIdentifier): Key {
    let keys = this.privateKeys.get(privateOwner!);
    if (!keys) this.privateKeys.set(privateOwner!, (keys = new Map()));
    let key = keys.get(name);
    if (!key) keys.set(name, (key = newSymbol(`#${name}`)));
    return key;
  }

  /** Whether no key that the program has can spell this name. */
  isUnspelled(name: string): boolean {
    return (
      !this.strings.has(name) &&
      ![...this.patterns.values()].some(({ text, suffix }) => name.startsWith(text) && name.endsWith(suffix))
    );
  }

  /** The key that a primitive is converted to. */
  keyOf(value: Primitive): Key {
    if (value.form === 'constant') return value.types & Type.string ? value : this.string(value.text);
    if (value === INDEX_TEXT) return NUMBER;
    return value.bit & (Type.nullish | Type.boolean) ? this.string(value.text) : value;
  }
}
