import type { Plugin } from 'rollup';
import { defaultLimits, type Limits } from '../flow/limits.ts';
import type { Format } from '../program/bundle.ts';
import { shake, type Shaken } from '../shake.ts';
import { Barrier } from './barrier.ts';
import { readOptions, type EnumShakeOptions } from './options.ts';

export function createPlugin(given?: EnumShakeOptions, limits: Partial<Limits> = {}): Plugin & { apply?: 'build'; enforce?: 'post' } {
  const { mode, strict } = readOptions(given, process.env.ENUM_SHAKE);
  if (mode === 'off') return { name: 'enum-shake' };
  const rounds = new WeakMap<object, { barrier: Barrier; shaken: Promise<Shaken | undefined> }>();
  return {
    name: 'enum-shake',
    apply: 'build',
    enforce: 'post',
    async renderChunk(code, { fileName }, output, { chunks }) {
      let round = rounds.get(chunks);
      if (!round) {
        const barrier = new Barrier(Object.keys(chunks).length, 15_000);
        const shaken = barrier.opened.then((outcome) => {
          if (outcome !== 'full') return undefined;
          const sources = Object.values(chunks).map((chunk) => ({
            fileName: chunk.fileName,
            code: barrier.codes.get(chunk.fileName)!,
            isEntry: chunk.isEntry,
            publicExports: chunk.isEntry ? ('all' as const) : [],
            modules: [],
          }));
          const settings = { mode, strict, limits: { ...defaultLimits, ...limits }, trapMessage: (): string => 'dropped by enum-shake' };
          return shake({ format: output.format as Format, chunks: sources }, settings);
        });
        rounds.set(chunks, (round = { barrier, shaken }));
      }
      if (round.barrier.codes.has(fileName)) return null;
      round.barrier.arrive(fileName, code);
      const edit = (await round.shaken)?.edits.get(fileName);
      return edit ? { code: edit.toString(), map: output.sourcemap ? edit.generateMap({ hires: 'boundary' }) : null } : null;
    },
  };
}
