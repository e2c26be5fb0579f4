import { hierarchy, treemap, type HierarchyRectangularNode } from 'd3-hierarchy';
import type { FileReport, OutputReport, Size } from '../format.ts';
import { OWN_CODE, showBytes } from '../wording.ts';
import { counted, element, fill, pagedList, showShare, withShare, type Child } from './dom.ts';
import { linkTo, type Route } from './route.ts';

/** A package, a file or an owner. */
interface Area extends Size {
  readonly name: string;
  readonly route?: Route;
  readonly parts?: () => Area[];
}

/** In square pixels. */
const SMALLEST_TILE = 700;
const HEADER_HEIGHT = 24;

const total = (sizes: readonly Size[]): Size => ({
  bytes: sizes.reduce((sum, { bytes }) => sum + bytes, 0),
  droppedBytes: sizes.reduce((sum, { droppedBytes }) => sum + droppedBytes, 0),
});
const largestFirst = (areas: Area[]): Area[] => areas.filter(({ bytes }) => bytes > 0).toSorted((left, right) => right.bytes - left.bytes);

function areaOfFile(report: FileReport): Area {
  const { file, owners, bytes, droppedBytes } = report;
  const route = { package: report.package ?? OWN_CODE, file };
  const owned = total(owners);
  const parts = (): Area[] => largestFirst([
    ...owners.map((owner) => ({ ...owner, route: { view: 'members', file, owner: owner.name } })),
    { name: 'other code', bytes: bytes - owned.bytes, droppedBytes: droppedBytes - owned.droppedBytes, route: { view: 'members', file } },
  ]);
  return { name: file.replace(/.*node_modules\/(?:@[^/]+\/)?[^/]+\//, ''), bytes, droppedBytes, route, parts };
}

function areaOfOutput(output: OutputReport): Area {
  const packages = new Map<string, FileReport[]>();
  for (const file of output.files) {
    const name = file.package ?? OWN_CODE;
    if (!packages.get(name)?.push(file)) packages.set(name, [file]);
  }
  const areas = Array.from(packages, ([name, files]): Area => ({ name, ...total(files), route: { package: name }, parts: () => largestFirst(files.map(areaOfFile)) }));
  return { name: 'All packages', bytes: output.bytes, droppedBytes: output.droppedBytes, route: {}, parts: () => largestFirst(areas) };
}

export function treemapView(output: OutputReport, route: Route): Child {
  const trail = [areaOfOutput(output)];
  for (const level of ['package', 'file'] as const) {
    const area = route[level] === undefined ? undefined : trail.at(-1)!.parts!().find((part) => part.route?.[level] === route[level]);
    if (area) trail.push(area);
  }
  const parts = trail.at(-1)!.parts!();
  // The list below has the same links in the same order, so the keyboard skips the tiles.
  const map = element('div', { class: 'treemap', 'aria-hidden': 'true' });
  new ResizeObserver(() => map.clientWidth > 0 && draw(map, parts)).observe(map);
  const crumbs = trail.map((area) => element('a', { href: linkTo(area.route!), 'aria-current': area === trail.at(-1) ? 'location' : undefined }, area.name));
  const legend = element('p', { class: 'legend' }, element('span', { class: 'kept' }, 'kept'), element('span', { class: 'removed' }, 'dropped'));
  return [element('div', { class: 'controls' }, element('nav', { class: 'crumbs', 'aria-label': 'Level' }, crumbs), legend), map, pagedList(parts, areaRow, 20)];
}

function areaRow({ name, bytes, droppedBytes, route }: Area): Child {
  return element('a', { class: 'area', href: linkTo(route!) },
    element('span', { class: 'name' }, name),
    withShare(element('span', { class: 'bar' }), droppedBytes, bytes),
    element('span', { class: 'size' }, `${showBytes(droppedBytes)} of ${showBytes(bytes)} dropped`));
}

/** Tiles too small to see are merged. */
function visible(areas: readonly Area[], pixels: number): Area[] {
  const least = (total(areas).bytes * SMALLEST_TILE) / pixels;
  const rest = areas.filter(({ bytes }) => bytes < least);
  return rest.length > 1 ? largestFirst([...areas.slice(0, -rest.length), { name: counted(rest.length, 'other'), ...total(rest) }]) : [...areas];
}

/** A package of one file shows what is in that file. */
function contentsOf({ parts }: Area): Area[] | undefined {
  const areas = parts?.();
  return (areas?.length === 1 && contentsOf(areas[0])) || areas;
}

function layOut(areas: readonly Area[], width: number, height: number, gap: number): HierarchyRectangularNode<Area>[] {
  const top: Area = { name: '', bytes: 0, droppedBytes: 0 };
  const root = hierarchy(top, (area) => (area === top ? visible(areas, width * height) : undefined)).sum(({ bytes }) => bytes);
  return treemap<Area>().size([width, height]).paddingInner(gap).round(true)(root).children ?? [];
}

function draw(map: HTMLElement, areas: readonly Area[]): void {
  fill(map, layOut(areas, map.clientWidth, map.clientHeight, 4).map((box) => {
    const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
    const parts = width > 90 && height > 70 ? contentsOf(box.data) : undefined;
    if (!parts) return tile(box, 0, 0);
    const header = tile({ ...box, y1: box.y0 + HEADER_HEIGHT }, 0, 0, 'group');
    return [header, layOut(parts, width, height - HEADER_HEIGHT, 1).map((inner) => tile(inner, box.x0, box.y0 + HEADER_HEIGHT, 'tile', box.data.route))];
  }));
}

function tile({ x0, y0, x1, y1, data }: Pick<HierarchyRectangularNode<Area>, 'x0' | 'y0' | 'x1' | 'y1' | 'data'>, left: number, top: number, kind = 'tile', outer?: Route): HTMLElement {
  const { name, bytes, droppedBytes, route = outer } = data;
  // A smaller share would be shown as −0.0%.
  const figures = `${showBytes(bytes)}${droppedBytes > bytes * 0.0005 ? `, −${showShare(droppedBytes, bytes)}` : ''}`;
  const hasRoom = x1 - x0 > 44 && y1 - y0 > 20;
  const spare = kind === 'group' ? x1 - x0 - 8 * name.length : y1 - y0 > 38 ? x1 - x0 : 0;
  const fitting = [figures, showBytes(bytes)].find((text) => 7 * text.length + 12 < spare);
  const label = hasRoom && [element('b', {}, kind === 'tile' ? name.replace(/.*\//, '') : name), fitting && element('small', {}, fitting)];
  const node = element('a', { class: kind, href: route && linkTo(route), tabindex: '-1', title: `${name}\n${figures}` }, label);
  Object.assign(node.style, { left: `${left + x0}px`, top: `${top + y0}px`, width: `${x1 - x0}px`, height: `${y1 - y0}px` });
  return withShare(node, droppedBytes, bytes);
}
