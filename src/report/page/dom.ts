import { showShare } from '../wording.ts';

export type Child = Node | string | false | undefined | readonly Child[];

/** Strings become text nodes, never markup: that is what keeps the bundle's text harmless. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | undefined>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(name, value);
  fill(node, children);
  return node;
}

export function fill(node: Element, ...children: Child[]): void {
  const flatten = (child: Child): (Node | string)[] =>
    !child ? [] : typeof child === 'string' || child instanceof Node ? [child] : child.flatMap(flatten);
  node.replaceChildren(...flatten(children));
}

/** Lets a line break at the separators, so that it seldom has to within a word or a line number. */
export const breakable = (text: string, separators: RegExp): Child =>
  text.split(separators).map((part, index) => [index > 0 && element('wbr', {}), part]);

export const showCount = (count: number): string => count.toLocaleString('en-US');
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${showCount(count)} ${count === 1 ? noun : plural}`;

export const note = (...text: Child[]): HTMLElement => element('p', { class: 'quiet' }, text);

/** Sets `--share`, from which the style sheet draws bars and fills. */
export function withShare<Node extends HTMLElement>(node: Node, part: number, whole: number): Node {
  node.style.setProperty('--share', showShare(Math.min(Math.max(part, 0), whole), whole));
  return node;
}

/** Builds its body when it is first opened. */
export function disclosure(summary: Child, body: () => Child, isOpen = false): HTMLDetailsElement {
  const content = element('div', { class: 'body' }, isOpen && body());
  const details = element('details', { open: isOpen ? '' : undefined }, element('summary', {}, summary), content);
  if (!isOpen) details.addEventListener('toggle', () => fill(content, body()), { once: true });
  return details;
}

/** Shows a long list a page at a time, so that its length costs nothing. */
export function pagedList<Item>(
  items: readonly Item[],
  render: (item: Item, index: number) => Child,
  pageSize = 50,
): HTMLElement {
  const list = element('ul', { class: 'rows' });
  const more = element('button', { type: 'button', class: 'more' });
  const showPage = (): HTMLElement[] => {
    const first = list.childElementCount;
    const rows = items
      .slice(first, first + pageSize)
      .map((item, index) => element('li', {}, render(item, first + index)));
    list.append(...rows);
    more.hidden = list.childElementCount === items.length;
    more.textContent = `Show more (${showCount(items.length - list.childElementCount)} left)`;
    return rows;
  };
  more.addEventListener('click', () => showPage()[0].querySelector<HTMLElement>('summary, a')?.focus());
  showPage();
  return element('div', {}, list, more);
}
