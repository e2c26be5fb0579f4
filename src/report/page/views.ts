import type { EnumMemberReport, EnumReport, FunctionReport, Keeper, MemberReport, OutputReport, Size } from '../format.ts';
import { chainFrom, KEEPERS, showBytes, showCapability, showLabel, showStep } from '../wording.ts';
import { counted, disclosure, element, pagedList, withShare, type Child } from './dom.ts';
import { linkTo, type Route } from './route.ts';
import { advice, badge, chain, functionRow, memberRow, source } from './rows.ts';
import { searchableList } from './search.ts';
import { treemapView } from './treemap.ts';

export interface View {
  readonly id: string;
  readonly title: string;
  readonly render: (output: OutputReport, route: Route) => Child;
}

const note = (...text: Child[]): HTMLElement => element('p', { class: 'quiet' }, text);
const largestFirst = <Item extends Size>(items: readonly Item[]): Item[] => items.toSorted((left, right) => right.bytes - left.bytes);

function membersView(output: OutputReport, route: Route): Child {
  const { file, owner } = route;
  const members = output.members.filter((member) => (file === undefined || member.file === file) && (owner === undefined || member.owner === owner));
  const plain = owner === undefined ? [] : output.functions.filter((item) => item.file === file && item.owner === '' && item.name === owner);
  const has = (verdict: string) => (member: MemberReport): boolean => member.verdict === verdict;
  return [
    file !== undefined && note('Only ', owner !== undefined && [element('code', {}, owner), ' '], 'in ', source({ file }), '. ', element('a', { href: linkTo({ view: 'members' }) }, 'Show all members')),
    plain.length > 0 && pagedList(plain, (item) => functionRow(output, item, true)),
    (members.length > 0 || plain.length === 0) && searchableList(route, {
      noun: 'member',
      items: largestFirst(members),
      nameOf: showLabel,
      textOf: (member) => member.file,
      render: (member, isOpen) => memberRow(output, member, isOpen),
      filters: { kept: has('kept'), hollowed: has('hollowed'), removed: has('removed') },
    }),
  ];
}

function keepersView(output: OutputReport): Child {
  if (output.keepers.length === 0) return note('Nothing is kept wholesale: each member that stays is used by its name.');
  const row = ({ kind, step, heldBytes, members }: Keeper, rank: number): Child => {
    const steps = chainFrom(output.steps, step);
    const summary = [
      element('span', { class: 'name' }, element('b', {}, KEEPERS[kind]!.title), ' ', steps[0].file ? steps[0].within && `in ${steps[0].within}` : showStep(steps[0])),
      withShare(element('span', { class: 'bar held' }), heldBytes, output.keepers[0].heldBytes),
      element('span', { class: 'size' }, showBytes(heldBytes)),
      source(steps[0]),
      steps[0].code && element('code', { class: 'line' }, steps[0].code),
    ];
    return disclosure(summary, () => [
      advice(steps[0]),
      steps.length > 1 && disclosure('How this line is reached', () => chain(steps)),
      members.length > 0 && [element('h3', {}, `It keeps ${counted(members.length, 'member')}`), pagedList(members, (index) => memberRow(output, output.members[index]), 5)],
    ], rank === 0);
  };
  return [note('These lines keep code that nothing asks for by name. The sizes are estimates: once a line is changed, another may keep some of the same code.'), pagedList(output.keepers, row, 20)];
}

function interfacesView(output: OutputReport, route: Route): Child {
  const asks = ({ parameters }: FunctionReport): boolean => parameters.some(({ capabilities, escapes }) => escapes || capabilities.length > 0);
  const sorted = largestFirst(output.functions);
  return [
    note('What each function asks of its arguments. ', element('code', {}, 'Cart_total'), ' is the member ', element('code', {}, 'total'), ' of a ', element('code', {}, 'Cart'), '.'),
    searchableList(route, {
      noun: 'function',
      items: [...sorted.filter(asks), ...sorted.filter((item) => !asks(item))],
      nameOf: showLabel,
      textOf: ({ file, parameters }) => `${file} ${parameters.flatMap(({ capabilities }) => capabilities.map(showCapability)).join(' ')}`,
      render: (item, isOpen) => functionRow(output, item, isOpen),
      filters: { escaping: ({ parameters }) => parameters.some(({ escapes }) => escapes), dropped: ({ verdict }) => verdict !== 'kept' },
    }),
  ];
}

function enumsView(output: OutputReport, route: Route): Child {
  if (output.enums.length === 0) return note('This output has no enums that a TypeScript compiler emitted and the bundler kept.');
  const isLeft = ({ keepsValue, keepsReverseName }: EnumMemberReport): boolean => keepsValue || keepsReverseName;
  const row = (item: EnumReport, isOpen: boolean): Child => {
    const left = item.members.filter(isLeft).length;
    const state = badge(left === 0 ? 'no name left' : `${left} of ${item.members.length} left`, left === 0 ? 'removed' : left < item.members.length ? 'hollowed' : 'kept');
    const summary = [element('code', { class: 'name' }, item.name), state, element('span', { class: 'size' }, showBytes(item.bytes)), source(item)];
    return disclosure(summary, () => element('p', { class: 'chips' }, item.members.map((member) => (isLeft(member)
      ? element('a', { href: linkTo({ view: 'members', q: `${item.name}.${member.name}` }) }, element('code', {}, member.name), member.keepsReverseName && ' with its reverse name')
      : element('del', {}, element('code', {}, member.name))))), isOpen);
  };
  return searchableList(route, {
    noun: 'enum',
    items: largestFirst(output.enums),
    nameOf: ({ name }) => name,
    textOf: ({ file, members }) => `${file} ${members.map(({ name }) => name).join(' ')}`,
    render: row,
  });
}

function namesView({ names: { pinned, tagged, notes } }: OutputReport, route: Route): Child {
  const items = [...pinned.map((name) => ({ name, tag: '' })), ...tagged];
  const row = ({ name, tag }: (typeof items)[number]): Child =>
    element('div', { class: 'area' }, element('code', { class: 'name' }, name), badge(tag ? 'tagged' : 'pinned', tag ? 'hollowed' : 'kept'), element('code', {}, tag));
  return [
    note('A pinned name keeps its source spelling through minifying. A tagged one is replaced by a tag, which ', element('code', {}, 'enum-shake symbolicate'), ' turns back.'),
    notes.length > 0 && pagedList(notes, (text) => element('p', { class: 'name' }, text), 5),
    searchableList(route, { noun: 'name', items, nameOf: ({ name }) => name, textOf: ({ tag }) => tag, render: row, filters: { pinned: ({ tag }) => !tag, tagged: ({ tag }) => !!tag } }),
  ];
}

export const VIEWS: readonly View[] = [
  { id: 'map', title: 'Treemap', render: treemapView },
  { id: 'keepers', title: 'What keeps the most', render: keepersView },
  { id: 'members', title: 'Members', render: membersView },
  { id: 'interfaces', title: 'Interfaces', render: interfacesView },
  { id: 'enums', title: 'Enums', render: enumsView },
  { id: 'names', title: 'Names', render: namesView },
];
