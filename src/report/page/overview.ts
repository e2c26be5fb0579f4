import {
  SUGGESTIONS_TITLE,
  answerOf,
  isActionable,
  showFollowed,
  titleOf,
  type Answer,
  type Entry,
} from '../answer.ts';
import type { OutputReport, Step, Suggestion } from '../format.ts';
import { OPTIONS, OWN_CODE, showBytes, showOption, showShare } from '../wording.ts';
import { breakable, counted, disclosure, element, note, pagedList, withShare, type Child } from './dom.ts';
import { linkTo, type Route } from './route.ts';
import { advice, memberRow, source } from './rows.ts';

/** What was dropped of each package, and which lines cost the most. */
export function overview(output: OutputReport, { own }: Route): Child {
  const answer = answerOf(output);
  const packages = answer.packages.filter(({ name }) => !own || name === OWN_CODE);
  const entries = answer.entries.filter(({ steps }) => !own || steps.some(isActionable));
  const most = Math.max(...entries.map(({ bytes }) => bytes), ...answer.suggestions.map(({ gainBytes }) => gainBytes));
  const hidden = answer.entries.length - entries.length;
  return [
    element('h2', {}, 'Packages'),
    pagedList(packages, packageRow, 8),
    element('h2', {}, 'What costs the most'),
    note(
      answer.note,
      hidden > 0 && ` ${counted(hidden, 'cause')} that you cannot change ${hidden === 1 ? 'is' : 'are'} hidden.`,
    ),
    pagedList(entries, (entry, rank) => causeRow(output, entry, most, rank === 0), 20),
    answer.suggestions.length > 0 && [
      element('h2', {}, SUGGESTIONS_TITLE),
      pagedList(answer.suggestions, (suggestion) => suggestionRow(output, suggestion, most, entries.length === 0)),
    ],
  ];
}

function packageRow(item: Answer['packages'][number]): Child {
  const { name, bytes, droppedBytes, isFollowed } = item;
  return element(
    'a',
    { class: 'area package', href: linkTo({ view: 'map', package: name }) },
    element('span', { class: 'name' }, name),
    withShare(element('span', { class: 'bar' }), droppedBytes, bytes),
    element(
      'span',
      { class: 'size' },
      `${showBytes(droppedBytes)} of ${showBytes(bytes)} dropped (${showShare(droppedBytes, bytes)})`,
    ),
    isFollowed === false
      ? element(
          'span',
          { class: 'source stopped' },
          'Followed to its end: ',
          breakable(showFollowed(item).replace(/\S*node_modules\//, ''), /(?<=\/)/),
        )
      : element('span', { class: 'source' }, 'Followed to its end'),
  );
}

function causeRow(output: OutputReport, { bytes, steps, members }: Entry, most: number, isOpen: boolean): Child {
  const [first] = steps;
  const summary = [
    element(
      'span',
      { class: 'name' },
      element('b', {}, titleOf(first)),
      steps.length > 1 && `, with ${counted(steps.length - 1, 'other cause')}`,
    ),
    withShare(element('span', { class: 'bar held' }), bytes, most),
    element('span', { class: 'size' }, showBytes(bytes)),
    source(first),
    first.code && element('code', { class: 'line' }, first.code),
  ];
  const further = (step: Step): Child => [
    element('p', {}, element('b', {}, titleOf(step)), ' ', source(step)),
    step.code && element('code', { class: 'line' }, step.code),
    advice(step),
  ];
  return disclosure(
    summary,
    () => [
      advice(first),
      steps.length > 1 && [element('h3', {}, 'It gains this only together with'), steps.slice(1).map(further)],
      memberList(output, 'It keeps', members),
    ],
    isOpen,
  );
}

function suggestionRow(output: OutputReport, suggestion: Suggestion, most: number, isOpen: boolean): Child {
  const { option, gainBytes, members } = suggestion;
  const summary = [
    element('code', { class: 'name' }, showOption(suggestion)),
    withShare(element('span', { class: 'bar held' }), gainBytes, most),
    element('span', { class: 'size' }, showBytes(gainBytes)),
  ];
  return disclosure(
    summary,
    () => [element('p', { class: 'advice' }, OPTIONS[option]), memberList(output, 'It drops', members)],
    isOpen,
  );
}

const memberList = (output: OutputReport, start: string, members: readonly number[]): Child =>
  members.length > 0 && [
    element('h3', {}, `${start} ${counted(members.length, 'member')}`),
    pagedList(members, (index) => memberRow(output, output.members[index]), 5),
  ];
