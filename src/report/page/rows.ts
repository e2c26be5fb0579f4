// The rows of the lists: a member, a function, and the chain that keeps either.
import type { FunctionReport, MemberReport, OutputReport, Parameter, SourcePlace, Step } from '../format.ts';
import {
  adviceOn,
  chainFrom,
  KEEPERS,
  showBytes,
  showCapability,
  showLabel,
  showSource,
  showStep,
  showVerdict,
  sweepIn,
} from '../wording.ts';
import { breakable, disclosure, element, type Child } from './dom.ts';
import { linkTo, type Route } from './route.ts';

export const source = (place: Partial<SourcePlace>): HTMLElement =>
  element(
    'span',
    { class: 'source', title: showSource(place) },
    breakable(showSource(place).replace(/.*node_modules\//, ''), /(?<=\/)/),
  );

const labelOf = (item: MemberReport | FunctionReport): Child => breakable(showLabel(item), /(?=\.)/);

export const badge = (text: string, kind = text): HTMLElement => element('span', { class: `badge ${kind}` }, text);

export function memberRow(output: OutputReport, member: MemberReport, isOpen = false): Child {
  const summary = [
    element('code', { class: 'name' }, labelOf(member)),
    badge(member.isInlined ? 'inlined' : member.verdict, member.verdict),
    element('span', { class: 'size' }, showBytes(member.bytes)),
    source(member),
  ];
  return disclosure(
    summary,
    () => {
      const callable = output.functions.find(
        ({ owner, name, file, line }) =>
          name === member.name && owner === member.owner && file === member.file && (owner || line === member.line),
      );
      return [
        callable && callable.parameters.length > 0 && element('p', {}, signature(callable, true)),
        explanation(output, member),
      ];
    },
    isOpen,
  );
}

export function functionRow(output: OutputReport, callable: FunctionReport, isOpen: boolean): Child {
  const capabilities = callable.parameters
    .flatMap((parameter) => parameter.capabilities)
    .filter(([owner, member]) => owner !== 'Object' && owner !== '*' && member !== '*');
  const labels = [...new Set(capabilities.map((capability) => capability.join('.')))];
  const summary = [
    signature(callable, false),
    badge(callable.verdict),
    element('span', { class: 'size' }, showBytes(callable.bytes)),
    source(callable),
  ];
  return disclosure(
    summary,
    () => [
      explanation(output, callable),
      labels.length > 0 &&
        element(
          'p',
          { class: 'chips' },
          'It needs',
          labels.map((label) => memberLink(label, label)),
        ),
    ],
    isOpen,
  );
}

export type Item = MemberReport | FunctionReport;

export const itemRow = (output: OutputReport, item: Item, isOpen: boolean): Child =>
  'parameters' in item ? functionRow(output, item, isOpen) : memberRow(output, item, isOpen);

/** The members, and the functions that are none, the largest first. */
export function itemsOf({ members, functions }: OutputReport): Item[] {
  const keyOf = (item: Item): string => `${item.file}\n${showLabel(item)}\n${item.owner ? '' : item.line}`;
  const listed = new Set(members.map(keyOf));
  return [...members, ...functions.filter((item) => !listed.has(keyOf(item)))].toSorted(
    (left, right) => right.bytes - left.bytes,
  );
}

/** Tells what the filter for the project's own code lets through. */
export function filterOf({ files }: OutputReport, { own }: Route): (item: { readonly file: string }) => boolean {
  const ownFiles = new Set(files.flatMap((report) => (report.package === undefined ? report.file : [])));
  return ({ file }) => !own || ownFiles.has(file);
}

const memberLink = (label: string, text: string): HTMLElement =>
  element('a', { href: linkTo({ view: 'members', q: label }) }, element('code', {}, text));

/** A summary is itself a button, so it must hold no links. */
function signature(callable: FunctionReport, hasLinks: boolean): HTMLElement {
  const show = ({ name, capabilities, hasMore, escapes }: Parameter, position: number): Child => {
    const parts: Child[] = capabilities.map((capability) => {
      const isMember = hasLinks && capability[0] !== 'Object' && !capability.includes('*');
      return isMember
        ? memberLink(capability.join('.'), showCapability(capability))
        : element('span', { class: 'capability' }, showCapability(capability));
    });
    if (hasMore) parts.push('…');
    if (escapes) parts.push(badge('handed to outside code', 'escapes'));
    return [position > 0 && ', ', name, parts.map((part, index) => [index === 0 ? ': ' : ' & ', part])];
  };
  return element(
    'code',
    { class: 'name' },
    labelOf(callable),
    element('span', { class: 'parameters' }, '(', callable.parameters.map(show), ')'),
  );
}

function explanation(output: OutputReport, item: MemberReport | FunctionReport): Child {
  const { verdict, why } = item;
  const steps = chainFrom(output.steps, why);
  const sweep = sweepIn(steps);
  return [
    (verdict !== 'kept' || steps.length === 0) && element('p', {}, showVerdict(item)),
    chain(steps),
    sweep && advice(sweep),
  ];
}

export const advice = (step: Step): HTMLElement => element('p', { class: 'advice' }, adviceOn(step));

export function chain(steps: readonly Step[]): Child {
  return (
    steps.length > 0 &&
    element(
      'ol',
      { class: 'chain', 'aria-label': 'From the use back to the entry' },
      steps.map((step) => {
        const name = step.within?.replace(/^a function(?: in )?/, '');
        const within = name
          ? [
              step.within!.slice(0, -name.length),
              element('a', { href: linkTo({ view: 'interfaces', q: name }) }, element('code', {}, name)),
            ]
          : step.within;
        return element(
          'li',
          { class: step.kind in KEEPERS ? 'sweep' : undefined },
          element(
            'div',
            {},
            showStep(step),
            within && [' in ', within],
            step.file && [step.within || step.kind === 'entry' ? ' ' : ' at ', source(step)],
          ),
          step.code && element('pre', {}, step.code),
        );
      }),
    )
  );
}
