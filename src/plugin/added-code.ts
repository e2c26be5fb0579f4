import type { NormalizedOutputOptions, RenderedChunk } from 'rollup';
import type { AddedCode, ChunkSource, Format } from '../syntax/bundle.ts';
import { Program } from '../syntax/program.ts';
import { tokenize } from '../source/tokens.ts';

/** Text that is put around every chunk after `renderChunk`. */
export interface Addons {
  readonly banner: string;
  readonly footer: string;
}

type Addon = (chunk: RenderedChunk) => string | undefined | Promise<string | undefined>;

/** Rolldown's additions to the options of an output. */
type Output = NormalizedOutputOptions & { readonly postBanner?: Addon; readonly postFooter?: Addon };

/** By file name, for the chunks to which the host will add more than comments. */
export async function readAddedCode(
  output: Output,
  chunks: readonly RenderedChunk[],
  configured: readonly Addons[],
): Promise<Map<string, AddedCode>> {
  const added = new Map<string, AddedCode>();
  await Promise.all(
    chunks.map(async (chunk) => {
      const [banner = '', footer = ''] = await Promise.all([output.postBanner?.(chunk), output.postFooter?.(chunk)]);
      const code = describe([{ banner, footer }, ...configured]);
      if (code) added.set(chunk.fileName, code);
    }),
  );
  return added;
}

function describe(addons: readonly Addons[]): AddedCode | undefined {
  const banners = addons.map(({ banner }) => tokenize(banner || ''));
  const tokens = [...banners.flat(), ...addons.flatMap(({ footer }) => tokenize(footer || ''))];
  const words = new Set(tokens.flatMap(({ kind, text }) => (kind === 'word' ? text : [])));
  const saysUseStrict = banners.some((banner) => {
    const firstWord = banner.findIndex(({ kind }) => kind === 'word');
    return banner.slice(0, firstWord < 0 ? undefined : firstWord).some(({ text }) => text === 'use strict');
  });
  if (words.size === 0 && !saysUseStrict) return undefined;
  // An escape is another way to spell a name.
  const hidesNames = words.has('eval') || [...words].some((word) => word.includes('\\'));
  return { names: hidesNames ? 'all' : words, saysUseStrict };
}

/** A global that nothing sets, which a minifier cannot know. */
const NEVER_SET = 'globalThis.__enumShakeNeverSet';

// The host's minifier does not see the added code either. It would drop a variable whose last use the edits removed, or take it for a constant.
//   postFooter: "mode = new Kettle()"  =>  if (NEVER_SET) NEVER_SET(() => [Kettle, mode = NEVER_SET(mode)]);
export function holdingStatement(chunk: ChunkSource, format: Format): string {
  const names = chunk.addedCode?.names;
  if (!names) return '';
  const [{ scope }] = new Program({ format, chunks: [chunk] }).chunks;
  const held = [...scope.bindings.values()].filter(({ name }) => names === 'all' || names.has(name));
  const uses = held.map(({ name, kind, isConst }) =>
    isConst || kind === 'import' ? name : `${name} = ${NEVER_SET}(${name})`,
  );
  return uses.length > 0 ? `\nif (${NEVER_SET}) ${NEVER_SET}(() => [${uses.join(', ')}]);` : '';
}
