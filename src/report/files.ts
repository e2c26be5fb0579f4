import type { Chunk, Routine } from '../syntax/bindings.ts';
import type { Range } from '../transform/edits.ts';
import type { Chains } from './chains.ts';
import type { FileReport, PackageReport, Size } from './format.ts';
import { showPackage } from './places.ts';
import { sumSizes } from './scale.ts';
import type { Survey } from './survey.ts';
import { OWN_CODE } from './wording.ts';

interface Part extends Range {
  readonly name: string;
}

interface Tally {
  readonly package: string | undefined;
  readonly sizes: Size[];
  readonly owners: Map<string, Size>;
}

/** Past this size, a function that consists mostly of functions is a module's wrapper, and is looked into. */
const WRAPPER_SIZE = 5000;

/** Shares out every byte of every chunk among the files, and within them among their owners. */
export function describeFiles(survey: Survey): FileReport[] {
  const tallies = new Map<string, Tally>();
  const partsByChunk = partsOf(survey);
  for (const [chunk, scale] of survey.scales) {
    const parts = partsByChunk.get(chunk) ?? [];
    let next = 0;
    for (const range of stretchesOf(chunk)) {
      const place = { chunk: chunk.source, offset: range.start };
      const { file } = survey.places.locate(place);
      const tally: Tally = tallies.get(file) ?? {
        package: survey.places.packageOf(place, file),
        sizes: [],
        owners: new Map(),
      };
      tallies.set(file, tally);
      tally.sizes.push(scale.weigh(range));
      for (let covered = range.start; next < parts.length && parts[next].start < range.end; next++) {
        const part = parts[next];
        if (part.start < covered || part.end > range.end) continue;
        covered = part.end;
        tally.owners.set(part.name, sumSizes([tally.owners.get(part.name) ?? sumSizes([]), scale.weigh(part)]));
      }
    }
  }
  return Array.from(tallies, ([file, tally]) => ({
    file,
    package: tally.package,
    ...sumSizes(tally.sizes),
    owners: Array.from(tally.owners, ([name, size]) => ({ name, ...size })),
  }));
}

/** The packages as they will ship, the largest first. */
export function describePackages(survey: Survey, chains: Chains): PackageReport[] {
  const sizes = new Map<string, Size[]>();
  for (const [chunk, scale] of survey.scales) {
    for (const range of stretchesOf(chunk)) {
      const place = { chunk: chunk.source, offset: range.start };
      const name = survey.places.packageOf(place, survey.places.locate(place).file) ?? OWN_CODE;
      if (!sizes.has(name)) sizes.set(name, []);
      sizes.get(name)!.push(scale.weighShipped(range));
    }
  }
  const reports = Array.from(sizes, ([name, parts]): PackageReport => {
    // The packages of one scope share a budget.
    const opaque = survey.result.packages.find((each) => each.isOpaque && showPackage(each) === name.split('/')[0]);
    return {
      name,
      ...sumSizes(parts),
      isFollowed: !opaque,
      stoppedAt: opaque?.opaqueAt && chains.placeOf(opaque.opaqueAt),
    };
  });
  return reports.filter(({ bytes }) => bytes > 0).toSorted((left, right) => right.bytes - left.bytes);
}

/** The modules of a chunk, and the text between them. */
function stretchesOf({ source: { modules, code } }: Chunk): Range[] {
  const edges = [0, ...modules.flatMap(({ start, end }) => [start, end]), code.length];
  return edges
    .slice(1)
    .map((end, index) => ({ start: edges[index], end }))
    .filter(({ start, end }) => start < end);
}

/** By chunk, in order, an outer part before those in it. */
function partsOf({ result, classes, enums, functions, definitions }: Survey): Map<Chunk, Part[]> {
  const parts = new Map<Chunk, Part[]>();
  const add = (chunk: Chunk, { start, end }: Range, name: string): void => {
    if (!parts.has(chunk)) parts.set(chunk, []);
    if (name) parts.get(chunk)!.push({ start, end, name });
  };
  const innerSizes = new Map<Routine | undefined, number>();
  for (const { parent, node } of new Set([...functions.keys(), ...result.procedures.keys()]))
    innerSizes.set(parent, (innerSizes.get(parent) ?? 0) + node.end - node.start);
  const isWrapper = (routine: Routine, size: number): boolean =>
    size > WRAPPER_SIZE && (innerSizes.get(routine) ?? 0) > size * 0.7;
  for (const { chunk, node, name } of [...classes.values(), ...enums]) add(chunk, node, name);
  for (const [routine, { chunk, node, owner, name }] of functions)
    if (!isWrapper(routine, node.end - node.start)) add(chunk, node, owner || name);
  for (const { chunk, node, owner, value } of definitions) if (!value || !classes.has(value)) add(chunk, node, owner);
  for (const list of parts.values()) list.sort((left, right) => left.start - right.start || right.end - left.end);
  return parts;
}
