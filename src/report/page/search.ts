import { plainLabel } from '../wording.ts';
import { counted, element, fill, pagedList, type Child } from './dom.ts';
import { remember, type Route } from './route.ts';

export interface Searchable<Item> {
  readonly noun: string;
  readonly plural?: string;
  readonly items: readonly Item[];
  readonly nameOf: (item: Item) => string;
  /** Searched as well as the name. */
  readonly textOf: (item: Item) => string;
  readonly render: (item: Item, isOpen: boolean) => Child;
  readonly filters?: Record<string, (item: Item) => boolean>;
}

/** A list that narrows to the items with every word typed. An exact name comes first, and open. */
export function searchableList<Item>(
  route: Route,
  { noun, plural = `${noun}s`, items, nameOf, textOf, render, filters }: Searchable<Item>,
): Child {
  const input = element('input', {
    type: 'search',
    value: route.q,
    placeholder: `Search ${plural}`,
    'aria-label': `Search ${plural}`,
    spellcheck: 'false',
    autocapitalize: 'off',
  });
  const choices = ['all', ...Object.keys(filters ?? {})];
  const select =
    filters &&
    element(
      'select',
      { 'aria-label': 'Show' },
      choices.map((choice) => element('option', { selected: choice === route.verdict ? '' : undefined }, choice)),
    );
  const status = element('p', { role: 'status', class: 'quiet' });
  const results = element('div', {});
  let texts: string[] | undefined;

  const update = (): void => {
    const query = plainLabel(input.value.trim());
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const passes = (select && filters?.[select.value]) ?? ((): boolean => true);
    if (words.length > 0) texts ??= items.map((item) => `${nameOf(item)} ${textOf(item)}`.toLowerCase());
    const found = items.filter((item, index) => passes(item) && words.every((word) => texts![index].includes(word)));
    const exact = new Set(query ? found.filter((item) => nameOf(item) === query) : []);
    const ordered = [...exact, ...found.filter((item) => !exact.has(item))];
    status.textContent =
      found.length === items.length
        ? counted(items.length, noun, plural)
        : `${found.length.toLocaleString('en-US')} of ${counted(items.length, noun, plural)}`;
    fill(
      results,
      pagedList(ordered, (item, index) => render(item, index === 0 && (exact.size > 0 || found.length === 1))),
    );
  };
  const onChange = (): void => {
    update();
    remember({ q: input.value || undefined, verdict: select?.value === 'all' ? undefined : select?.value });
  };
  input.addEventListener('input', onChange);
  select?.addEventListener('change', onChange);
  update();
  return [element('div', { class: 'controls', role: 'search' }, input, select, status), results];
}
