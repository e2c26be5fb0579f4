import { moduleAt, type ChunkSource, type ModuleSpan } from '../program/bundle.ts';
import { tuning } from './limits.ts';

/**
 * A package, the packages of one scope, or the app's own code. Each makes haste by itself, so that
 * a framework whose values spread everywhere does not cost the libraries beside it their savings.
 */
export class Region {
  isInHaste = false;
  /** It is among the largest, which get their own values for dates, outside data and the like. */
  isApart = false;
  codeLength = 0;
  /** How many rules have been applied to a frame of its code. */
  operations = 0;
  /** How many objects its code has made. */
  objects = 0;
  /** The work done for its code, and for moving its objects. */
  steps = 0;
  /** By family. */
  readonly largestCrowds = [0, 0, 0];
  /** How many of its objects have escaped or joined the mixture. */
  lost = 0;
}

const PACKAGE = /.*node_modules[\\/]([^\\/]+)/;

export class Regions {
  readonly byName = new Map<string, Region>();
  readonly codeLength: number;
  private readonly byModule = new Map<string | undefined, Region>();
  /** Most questions are about the module of the one before. */
  private last: { readonly chunk: ChunkSource; readonly span: ModuleSpan; readonly region: Region } | undefined = undefined;

  constructor(chunks: readonly ChunkSource[]) {
    this.codeLength = chunks.reduce((sum, { code }) => sum + code.length, 0);
    for (const { modules } of chunks) for (const { id, start, end } of modules) this.ofModule(id).codeLength += end - start;
    const bySize = [...this.byName.values()].sort((a, b) => b.codeLength - a.codeLength);
    for (const region of bySize.slice(0, tuning.regionsApart)) region.isApart = true;
  }

  at(chunk: ChunkSource, offset: number): Region {
    const { last } = this;
    if (last?.chunk === chunk && last.span.start <= offset && offset < last.span.end) return last.region;
    const span = moduleAt({ chunk, offset });
    const region = this.ofModule(span?.id);
    if (span) this.last = { chunk, span, region };
    return region;
  }

  private ofModule(id: string | undefined): Region {
    let region = this.byModule.get(id);
    if (!region) {
      // The helpers of bundlers and plugins have ids that start with a null character.
      const name = PACKAGE.exec(id ?? '')?.[1] ?? (id?.startsWith('\0') ? '\0' : '');
      this.byName.set(name, (region = this.byName.get(name) ?? new Region()));
      this.byModule.set(id, region);
    }
    return region;
  }
}

/**
 * One of something for each large region, and one for all the rest. Where one value stands for all dates, say,
 * the first package that lets a date escape would hand foreign values to every other.
 */
export class PerRegion<Item> {
  private readonly make: () => Item;
  private readonly items = new Map<Region | undefined, Item>();

  constructor(make: () => Item) {
    this.make = make;
  }

  get common(): Item {
    return this.of(undefined);
  }

  of(region: Region | undefined): Item {
    const owner = region?.isApart ? region : undefined;
    let item = this.items.get(owner);
    if (!item) this.items.set(owner, (item = this.make()));
    return item;
  }
}
