import type { Call } from '../flow/call.ts';
import { Use, only, type Cell } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import { readName } from '../flow/heap/access.ts';
import { defineCertain } from '../flow/heap/members.ts';
import { iterate, iteratorOf } from '../flow/iteration.ts';
import { notePair } from '../flow/observer.ts';
import { NUMBER, OWN_KEY, STRING, Symbols } from '../flow/primitives.ts';
import { PerRegion } from '../flow/region.ts';
import { readElements } from './arrays.ts';
import type { Library } from './library.ts';

const UNITS = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds'.split(' ');

/** The options of all of ECMA-402's constructors. */
const OPTIONS = [
  ...`calendar caseFirst collation compactDisplay currency currencyDisplay currencySign dateStyle day dayPeriod era fallback firstDayOfWeek
  formatMatcher fractionalDigits fractionalSecondDigits granularity hour hour12 hourCycle ignorePunctuation language languageDisplay
  localeMatcher maximumFractionDigits maximumSignificantDigits minimumFractionDigits minimumIntegerDigits minimumSignificantDigits minute
  month notation numberingSystem numeric region roundingIncrement roundingMode roundingPriority script second sensitivity signDisplay style
  timeStyle timeZone timeZoneName trailingZeroDisplay type unit unitDisplay usage useGrouping variants weekday year`.split(/\s+/),
  ...UNITS,
  ...UNITS.map((unit) => `${unit}Display`),
];

/** Each argument may be a locale, a list of them, a bag of options, or the value to format. */
export function readIntlOptions({ flow }: Library, cells: readonly Cell[]): void {
  for (const cell of cells) {
    flow.watch(cell, (value) => {
      if (value.sort === 'primitive' || value.uses & Use.intlOptions) return;
      value.uses |= Use.intlOptions;
      for (const part of [only(value), readElements(flow, only(value)), ...OPTIONS.map((name) => readName(flow, only(value), name))]) {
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
  const data = (): Cell => flow.realm.newData('region');
  const formatters = new PerRegion(() => {
    const made = library.singleton('an Intl object', prototype);
    defineCertain(flow, made, OWN_KEY, data(), false).isCertain = false;
    return only(made);
  });
  const formatter = (): Cell => formatters.of(flow.site?.region);
  const giving = (result: () => Cell) => (call: Call): void => {
    readIntlOptions(library, call.args.from(0));
    library.gives(call, result());
  };
  const names = 'Collator DateTimeFormat DisplayNames? DurationFormat? ListFormat? Locale? NumberFormat PluralRules? RelativeTimeFormat? Segmenter?';
  const constructor = library.class(names, prototype, library.final(giving(formatter)), giving(formatter), intl);
  library.methods(constructor, 'supportedLocalesOf', giving(data));
  library.methods(intl, 'getCanonicalLocales? supportedValuesOf?', giving(data));
  library.methods(prototype, 'format? formatRange? select? selectRange? toString', (call) => {
    for (const cell of call.args.from(0)) iterate(flow, cell);
    giving(() => only(STRING))(call);
  });
  library.methods(prototype, 'of? formatRangeToParts? resolvedOptions? getWeekInfo? getTextInfo? getCalendars? getCollations? getHourCycles? getNumberingSystems? getTimeZones? containing?', giving(data));
  library.methods(prototype, 'formatToParts?', (call) => {
    iterate(flow, library.argument(call, 0));
    giving(data)(call);
  });
  library.values(intl, Symbols.toStringTag, only(STRING));
  library.methods(prototype, 'compare?', (call) => {
    notePair(flow, library.argument(call, 0), library.argument(call, 1), 'localeCompare');
    giving(() => only(NUMBER))(call);
  });
  library.methods(prototype, 'maximize? minimize? segment?', giving(formatter));
  library.methods(prototype, Symbols.iterator, (call) => library.gives(call, iteratorOf(flow, data())));
}
