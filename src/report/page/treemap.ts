import { hierarchy, treemap, type HierarchyRectangularNode } from 'd3-hierarchy';
import { plainUnitOf } from '../answer.ts';
import type { FileReport, OutputReport, Size } from '../format.ts';
import { OWN_CODE, showBytes, showShare } from '../wording.ts';
import { counted, element, fill, note, pagedList, withShare, type Child } from './dom.ts';
import { linkTo, type Route } from './route.ts';
import { filterOf, itemRow, itemsOf, type Item } from './rows.ts';

/** A package, a file, an owner, or the smallest parts of one of these. */
interface Area extends Size {
  readonly name: string;
  /** Missing if there is nothing more to show of it. */
  readonly route?: Route;
  readonly parts?: () => Area[];
  /** For an owner: its members and functions. */
  readonly items?: readonly Item[];
  /** How many larger parts of the same whole it leaves out. */
  readonly from?: number;
}

/** In square pixels. */
const SMALLEST_TILE = 700;
/** Of the area that is open. Without any, "others" would lead to itself. */
const FEWEST_TILES = 20;
const HEADER_HEIGHT = 24;

const total = (sizes: readonly Size[]): Size => ({
  bytes: sizes.reduce((sum, { bytes }) => sum + bytes, 0),
  droppedBytes: sizes.reduce((sum, { droppedBytes }) => sum + droppedBytes, 0),
});
const largestFirst = (areas: Area[]): Area[] =>
  areas.filter(({ bytes }) => bytes > 0).toSorted((left, right) => right.bytes - left.bytes);

function areaOfFile(report: FileReport, itemsIn: (file: string) => readonly Item[]): Area {
  const { file, owners, bytes, droppedBytes } = report;
  const route = { view: 'map', package: report.package ?? OWN_CODE, file };
  const parts = (): Area[] => {
    const owned = total(owners);
    const byOwner = new Map<string, Item[]>([['', []], ...owners.map(({ name }): [string, Item[]] => [name, []])]);
    for (const item of itemsIn(file)) (byOwner.get(item.owner || item.name) ?? byOwner.get('')!).push(item);
    const rest = { name: '', bytes: bytes - owned.bytes, droppedBytes: droppedBytes - owned.droppedBytes };
    return largestFirst(
      [...owners, rest].map((owner) => {
        const items = byOwner.get(owner.name)!;
        return {
          ...owner,
          name: owner.name || 'other code',
          items,
          route: items.length > 0 ? { ...route, owner: owner.name } : undefined,
        };
      }),
    );
  };
  return { name: file.replace(/.*node_modules\/(?:@[^/]+\/)?[^/]+\//, ''), bytes, droppedBytes, route, parts };
}

function areaOfOutput(output: OutputReport, route: Route): Area {
  const packages = new Map<string, FileReport[]>();
  for (const file of output.files.filter(filterOf(output, route))) {
    const name = file.package ?? OWN_CODE;
    if (!packages.get(name)?.push(file)) packages.set(name, [file]);
  }
  const items = new Map<string, Item[]>();
  for (const item of itemsOf(output)) if (!items.get(item.file)?.push(item)) items.set(item.file, [item]);
  const areas = Array.from(packages, ([name, files]): Area => ({
    name,
    ...total(files),
    route: { view: 'map', package: name },
    parts: () => largestFirst(files.map((file) => areaOfFile(file, (path) => items.get(path) ?? []))),
  }));
  return { name: 'All packages', ...total(areas), route: { view: 'map' }, parts: () => largestFirst(areas) };
}

/** The parts of an area from a position on, as an area of their own. */
function othersOf(whole: Area, position: number): Area {
  const rest = whole.parts!().slice(position);
  const from = (whole.from ?? 0) + position;
  return {
    name: counted(rest.length, 'other'),
    ...total(rest),
    route: { ...whole.route, from: from > 0 ? String(from) : undefined },
    parts: () => rest,
    from,
  };
}

export function treemapView(output: OutputReport, route: Route): Child {
  const trail = [areaOfOutput(output, route)];
  for (const level of ['package', 'file', 'owner'] as const) {
    const area =
      route[level] === undefined
        ? undefined
        : trail
            .at(-1)!
            .parts?.()
            .find((part) => part.route?.[level] === route[level]);
    if (area) trail.push(area);
  }
  const from = Number(route.from);
  if (from > 0 && from < (trail.at(-1)!.parts?.().length ?? 0)) trail.push(othersOf(trail.at(-1)!, from));
  const current = trail.at(-1)!;
  const crumbs = trail.map((area) =>
    element('a', { href: linkTo(area.route!), 'aria-current': area === current ? 'location' : undefined }, area.name),
  );
  const level = element('nav', { class: 'crumbs', 'aria-label': 'Level' }, crumbs);
  if (current.items)
    return [
      element('div', { class: 'controls' }, level, note(showDropped(current))),
      pagedList(current.items, (item) => itemRow(output, item, current.items!.length === 1)),
    ];

  // The list below has the same links in the same order, so the keyboard skips the tiles.
  const map = element('div', { class: 'treemap', 'aria-hidden': 'true' });
  new ResizeObserver(() => map.clientWidth > 0 && draw(map, current)).observe(map);
  const legend = element(
    'p',
    { class: 'legend' },
    element('span', { class: 'kept' }, 'kept'),
    element('span', { class: 'removed' }, 'dropped'),
    plainUnitOf(output),
  );
  return [element('div', { class: 'controls' }, level, legend), map, pagedList(current.parts!(), areaRow, 20)];
}

const showDropped = ({ bytes, droppedBytes }: Size): string =>
  `${showBytes(droppedBytes)} of ${showBytes(bytes)} dropped`;

function areaRow(area: Area): Child {
  return element(
    'a',
    { class: 'area', href: area.route && linkTo(area.route) },
    element('span', { class: 'name' }, area.name),
    withShare(element('span', { class: 'bar' }), area.droppedBytes, area.bytes),
    element('span', { class: 'size' }, showDropped(area)),
  );
}

/** Tiles too small to see are merged, but for the first few. */
function visible(whole: Area, pixels: number, fewest: number): Area[] {
  const areas = whole.parts!();
  const least = (whole.bytes * SMALLEST_TILE) / pixels;
  const shown = Math.max(fewest, areas.filter(({ bytes }) => bytes >= least).length);
  return areas.length > shown + 1 ? largestFirst([...areas.slice(0, shown), othersOf(whole, shown)]) : areas;
}

/** A package of one file shows what is in that file. */
function contentsOf(area: Area): Area | undefined {
  const parts = area.from === undefined ? area.parts?.() : undefined;
  return (parts?.length === 1 && contentsOf(parts[0])) || (parts && area);
}

function layOut(
  whole: Area,
  width: number,
  height: number,
  gap: number,
  fewest: number,
): HierarchyRectangularNode<Area>[] {
  const top: Area = { name: '', bytes: 0, droppedBytes: 0 };
  const root = hierarchy(top, (area) => (area === top ? visible(whole, width * height, fewest) : undefined)).sum(
    ({ bytes }) => bytes,
  );
  return treemap<Area>().size([width, height]).paddingInner(gap).round(true)(root).children ?? [];
}

function draw(map: HTMLElement, whole: Area): void {
  fill(
    map,
    layOut(whole, map.clientWidth, map.clientHeight, 4, FEWEST_TILES).map((box) => {
      const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
      const contents = width > 90 && height > 70 ? contentsOf(box.data) : undefined;
      if (!contents) return tile(box, 0, 0);
      const header = tile({ ...box, y1: box.y0 + HEADER_HEIGHT }, 0, 0, 'group');
      return [
        header,
        layOut(contents, width, height - HEADER_HEIGHT, 1, 0).map((inner) =>
          tile(inner, box.x0, box.y0 + HEADER_HEIGHT, 'tile', contents.route),
        ),
      ];
    }),
  );
}

function tile(
  { x0, y0, x1, y1, data }: Pick<HierarchyRectangularNode<Area>, 'x0' | 'y0' | 'x1' | 'y1' | 'data'>,
  left: number,
  top: number,
  kind = 'tile',
  outer?: Route,
): HTMLElement {
  const { name, bytes, droppedBytes, route = outer } = data;
  // A smaller share would be shown as −0.0%.
  const figures = `${showBytes(bytes)}${droppedBytes > bytes * 0.0005 ? `, −${showShare(droppedBytes, bytes)}` : ''}`;
  const hasRoom = x1 - x0 > 44 && y1 - y0 > 20;
  const spare = kind === 'group' ? x1 - x0 - 8 * name.length : y1 - y0 > 38 ? x1 - x0 : 0;
  const fitting = [figures, showBytes(bytes)].find((text) => 7 * text.length + 12 < spare);
  const label = hasRoom && [
    element('b', {}, kind === 'tile' ? name.replace(/.*\//, '') : name),
    fitting && element('small', {}, fitting),
  ];
  const node = element(
    'a',
    { class: kind, href: route && linkTo(route), tabindex: '-1', title: `${name}\n${figures}` },
    label,
  );
  Object.assign(node.style, {
    left: `${left + x0}px`,
    top: `${top + y0}px`,
    width: `${x1 - x0}px`,
    height: `${y1 - y0}px`,
  });
  return withShare(node, droppedBytes, bytes);
}
