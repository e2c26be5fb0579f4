import type { Call } from '../heap/call.ts';
import { defineDefinite } from '../heap/members.ts';
import { Use, only, type PointsToSet } from '../heap/sets.ts';
import { NUMBER, OWN_KEY, STRING, Symbols } from '../ir/primitives.ts';
import { readName } from '../semantics/access.ts';
import { convert } from '../semantics/conversions.ts';
import { iterate, iteratorOf } from '../semantics/iteration.ts';
import { notePair, noteUse } from '../semantics/observer.ts';
import { readElements } from './arrays.ts';
import type { Library } from './library.ts';

const UNITS = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds'.split(' ');

/** The options of all of ECMA-402's constructors. */
const OPTIONS = [
  ...`calendar caseFirst collation compactDisplay currency currencyDisplay currencySign dateStyle day dayPeriod era fallback firstDayOfWeek
  formatMatcher fractionalDigits fractionalSecondDigits granularity hour hour12 hourCycle ignorePunctuation language languageDisplay
  localeMatcher maximumFractionDigits maximumSignificantDigits minimumFractionDigits minimumIntegerDigits minimumSignificantDigits minute
  month notation numberingSystem numeric region roundingIncrement roundingMode roundingPriority script second sensitivity signDisplay style
  timeStyle timeZone timeZoneName trailingZeroDisplay type unit unitDisplay usage useGrouping variants weekday year`.split(
    /\s+/,
  ),
  ...UNITS,
  ...UNITS.map((unit) => `${unit}Display`),
];

/** Each argument may be a locale, a list of them, a bag of options, or the value to format. */
export function readIntlOptions({ flow }: Library, sets: readonly PointsToSet[]): void {
  for (const set of sets) {
    flow.watch(set, (value) => {
      if (value.sort === 'primitive' || value.uses & Use.intlOptions) return;
      value.uses |= Use.intlOptions;
      for (const part of [
        only(value),
        readElements(flow, only(value)),
        ...OPTIONS.map((name) => readName(flow, only(value), name)),
      ]) {
        convert(flow, part, 'text');
        convert(flow, part, 'number');
      }
    });
  }
}

export function installIntl(library: Library): void {
  const { flow } = library;
  const intl = library.object('Intl');
  library.values(library.global, 'Intl?', only(intl));
  const prototype = library.object('Intl.prototype');
  const data = (): PointsToSet => flow.realm.data();
  const formatter = library.perSite(() => {
    const made = library.instance('an Intl object', prototype);
    // A locale's and a segment's attributes are too many to list.
    made.hasFixedKey = (key) =>
      key.form !== 'constant' || prototype.members!.has(key) || library.objectPrototype.members!.has(key);
    defineDefinite(flow, made, OWN_KEY, data(), false).isDefinite = false;
    return only(made);
  });
  const giving =
    (result: () => PointsToSet) =>
    (call: Call): void => {
      for (const set of call.args.from(0)) noteUse(flow, set, 'string method');
      readIntlOptions(library, call.args.from(0));
      library.gives(call, result());
    };
  const names =
    'Collator DateTimeFormat DisplayNames? DurationFormat? ListFormat? Locale? NumberFormat PluralRules? RelativeTimeFormat? Segmenter?';
  const constructor = library.class(names, prototype, library.final(giving(formatter)), giving(formatter), intl);
  library.methods(constructor, 'supportedLocalesOf', giving(data));
  library.methods(intl, 'getCanonicalLocales? supportedValuesOf?', giving(data));
  library.methods(prototype, 'format? formatRange? select? selectRange? toString', (call) => {
    for (const set of call.args.from(0)) iterate(flow, set);
    giving(() => only(STRING))(call);
  });
  library.methods(
    prototype,
    'of? formatRangeToParts? resolvedOptions? getWeekInfo? getTextInfo? getCalendars? getCollations? getHourCycles? getNumberingSystems? getTimeZones? containing?',
    giving(data),
  );
  library.methods(prototype, 'formatToParts?', (call) => {
    iterate(flow, library.argument(call, 0));
    giving(data)(call);
  });
  library.values(intl, Symbols.toStringTag, only(STRING));
  library.methods(prototype, 'compare?', (call) => {
    notePair(flow, library.argument(call, 0), library.argument(call, 1), 'localeCompare');
    readIntlOptions(library, call.args.from(0));
    library.gives(call, NUMBER);
  });
  library.methods(prototype, 'maximize? minimize? segment?', giving(formatter));
  library.methods(prototype, Symbols.iterator, (call) => library.gives(call, iteratorOf(flow, data())));
}
