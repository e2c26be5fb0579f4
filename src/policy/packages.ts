import { Package } from '../heap/package.ts';
import type { Site } from '../heap/site.ts';
import type { Chunk } from '../syntax/bindings.ts';
import { moduleAt, type ModuleSpan } from '../syntax/bundle.ts';
import { packageNameOf } from '../syntax/dependencies.ts';
import type { Limits } from './limits.ts';

/** Tells whose code stands where, and gives each package its budget. */
export class Packages {
  readonly byName = new Map<string, Package>();
  /** Owns the built-ins. */
  readonly world = new Package('\0built-ins');
  private readonly bySpan = new Map<ModuleSpan | undefined, Package>();

  /** `overdrawn` names the packages that have used up their budget before, each with the place. */
  constructor(chunks: readonly Chunk[], { budgetOf }: Limits, overdrawn: ReadonlyMap<string, Site | undefined>) {
    const nodes = new Map<Package, number>([
      [this.world, 0],
      [this.add(undefined), 0],
    ]);
    const count = (owner: Package, more: number): unknown => nodes.set(owner, (nodes.get(owner) ?? 0) + more);
    for (const chunk of chunks) {
      let outside = chunk.nodeOffsets.length;
      for (const span of chunk.source.modules) {
        const inside = chunk.nodesBetween(span.start, span.end);
        count(this.add(span), inside);
        outside -= inside;
      }
      count(this.bySpan.get(undefined)!, outside);
    }
    for (const [owner, size] of nodes) {
      const budget = budgetOf(owner.name, size);
      owner.isOpaque = budget <= 0 || overdrawn.has(owner.name);
      owner.opaqueAt = overdrawn.get(owner.name);
      if (!owner.isOpaque) owner.budget = budget;
    }
  }

  at({ source }: Chunk, offset: number): Package {
    return this.bySpan.get(moduleAt({ chunk: source, offset }))!;
  }

  /** A package gets a second try if the built-ins ran out too, or if it ran out in a copy of another's code and that other did so by itself. */
  toBlame(overdrafts: ReadonlyMap<Package, Site | undefined>): [Package, Site | undefined][] {
    if (overdrafts.has(this.world)) return [[this.world, overdrafts.get(this.world)]];
    const authorFor = (owner: Package): Package => {
      const site = overdrafts.get(owner);
      return site ? this.at(site.routine.chunk, site.node.start) : owner;
    };
    return [...overdrafts].filter(([owner]) => {
      const author = authorFor(owner);
      return author === owner || !overdrafts.has(author) || authorFor(author) !== author;
    });
  }

  private add(span: ModuleSpan | undefined): Package {
    const name = packageNameOf(span?.id);
    if (!this.byName.has(name)) this.byName.set(name, new Package(name));
    this.bySpan.set(span, this.byName.get(name)!);
    return this.byName.get(name)!;
  }
}
