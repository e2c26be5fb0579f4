import type { EnumMemberReport, EnumReport, FunctionReport, OutputReport, Size } from '../format.ts';
import { showBytes, showCapability, showLabel } from '../wording.ts';
import { disclosure, element, note, pagedList, type Child } from './dom.ts';
import { overview } from './overview.ts';
import { linkTo, type Route } from './route.ts';
import { badge, filterOf, functionRow, itemRow, itemsOf, source, type Item } from './rows.ts';
import { searchableList } from './search.ts';
import { treemapView } from './treemap.ts';

export interface View {
  readonly id: string;
  readonly title: string;
  readonly render: (output: OutputReport, route: Route) => Child;
}

const largestFirst = <Sized extends Size>(items: readonly Sized[]): Sized[] =>
  items.toSorted((left, right) => right.bytes - left.bytes);

function membersView(output: OutputReport, route: Route): Child {
  const has =
    (verdict: string) =>
    (item: Item): boolean =>
      item.verdict === verdict;
  return searchableList(route, {
    noun: 'member or function',
    plural: 'members and functions',
    items: itemsOf(output).filter(filterOf(output, route)),
    nameOf: showLabel,
    textOf: ({ file }) => file,
    render: (item, isOpen) => itemRow(output, item, isOpen),
    filters: { kept: has('kept'), hollowed: has('hollowed'), removed: has('removed') },
  });
}

function interfacesView(output: OutputReport, route: Route): Child {
  const asks = ({ parameters }: FunctionReport): boolean =>
    parameters.some(({ capabilities, escapes }) => escapes || capabilities.length > 0);
  const sorted = largestFirst(output.functions.filter(filterOf(output, route)));
  return [
    note(
      'What each function asks of its arguments. ',
      element('code', {}, 'Cart_total'),
      ' is the member ',
      element('code', {}, 'total'),
      ' of a ',
      element('code', {}, 'Cart'),
      '.',
    ),
    searchableList(route, {
      noun: 'function',
      items: [...sorted.filter(asks), ...sorted.filter((item) => !asks(item))],
      nameOf: showLabel,
      textOf: ({ file, parameters }) =>
        `${file} ${parameters.flatMap(({ capabilities }) => capabilities.map(showCapability)).join(' ')}`,
      render: (item, isOpen) => functionRow(output, item, isOpen),
      filters: {
        'hands outside': ({ parameters }) => parameters.some(({ escapes }) => escapes),
        dropped: ({ verdict }) => verdict !== 'kept',
      },
    }),
  ];
}

function enumsView(output: OutputReport, route: Route): Child {
  if (output.enums.length === 0)
    return note('This output has no enums that a TypeScript compiler emitted and the bundler kept.');
  const isLeft = ({ keepsValue, keepsReverseName }: EnumMemberReport): boolean => keepsValue || keepsReverseName;
  const row = (item: EnumReport, isOpen: boolean): Child => {
    const left = item.members.filter(isLeft).length;
    const state = badge(
      left === 0 ? 'no name left' : `${left} of ${item.members.length} left`,
      left === 0 ? 'removed' : left < item.members.length ? 'hollowed' : 'kept',
    );
    const summary = [
      element('code', { class: 'name' }, item.name),
      state,
      element('span', { class: 'size' }, showBytes(item.bytes)),
      source(item),
    ];
    return disclosure(
      summary,
      () =>
        element(
          'p',
          { class: 'chips' },
          item.members.map((member) =>
            isLeft(member)
              ? element(
                  'a',
                  { href: linkTo({ view: 'members', q: `${item.name}.${member.name}` }) },
                  element('code', {}, member.name),
                  member.keepsReverseName && ' with its reverse name',
                )
              : element('del', {}, element('code', {}, member.name)),
          ),
        ),
      isOpen,
    );
  };
  return searchableList(route, {
    noun: 'enum',
    items: largestFirst(output.enums.filter(filterOf(output, route))),
    nameOf: ({ name }) => name,
    textOf: ({ file, members }) => `${file} ${members.map(({ name }) => name).join(' ')}`,
    render: row,
  });
}

function namesView({ names: { pinned, tagged, notes } }: OutputReport, route: Route): Child {
  const items = [...pinned.map((name) => ({ name, tag: '' })), ...tagged];
  const row = ({ name, tag }: (typeof items)[number]): Child =>
    element(
      'div',
      { class: 'area' },
      element('code', { class: 'name' }, name),
      badge(tag ? 'tagged' : 'pinned', tag ? 'hollowed' : 'kept'),
      element('code', {}, tag),
    );
  return [
    note(
      'A pinned name keeps its source spelling through minifying. A tagged one is replaced by a tag, which ',
      element('code', {}, 'enum-shake symbolicate'),
      ' turns back.',
    ),
    notes.length > 0 && pagedList(notes, (text) => element('p', { class: 'name' }, text), 5),
    searchableList(route, {
      noun: 'name',
      items,
      nameOf: ({ name }) => name,
      textOf: ({ tag }) => tag,
      render: row,
      filters: { pinned: ({ tag }) => !tag, tagged: ({ tag }) => !!tag },
    }),
  ];
}

export const VIEWS: readonly View[] = [
  { id: 'overview', title: 'Overview', render: overview },
  { id: 'map', title: 'Treemap', render: treemapView },
  { id: 'members', title: 'Members', render: membersView },
  { id: 'interfaces', title: 'Interfaces', render: interfacesView },
  { id: 'enums', title: 'Enums', render: enumsView },
  { id: 'names', title: 'Names', render: namesView },
];
