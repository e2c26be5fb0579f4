import path from 'node:path';
import type { Metafile } from 'esbuild';
import type { MappedCode } from '../finished/script.ts';
import type { ShakenScripts } from '../finished/shake-scripts.ts';
import { spansOf } from '../finished/source-map.ts';
import type { Output } from './output.ts';

type Described = Metafile['outputs'][string];

/** The metafile of the shaken `files`, which still have their old names. */
export function updateMetafile(
  { metafile, scripts }: Output,
  { edited }: ShakenScripts,
  files: ReadonlyMap<string, Buffer>,
  root: string,
): Metafile {
  const byFile = new Map(Array.from(scripts.keys(), (script) => [script.file, script]));
  const outputs: Metafile['outputs'] = {};
  for (const [name, described] of Object.entries(metafile.outputs)) {
    const file = path.resolve(root, name);
    if (!files.has(file)) continue;
    outputs[name] = { ...described, bytes: files.get(file)!.length };
    const script = byFile.get(file);
    const edit = script && edited.get(script);
    if (!edit) continue;
    // In the code, a file is named from the importer's folder and an external as it stands here.
    const imports = described.imports.filter((each) =>
      each.external
        ? edit.code.includes(JSON.stringify(each.path).slice(1, -1))
        : files.has(path.resolve(root, each.path)) && edit.code.includes(path.posix.basename(each.path)),
    );
    const dropped = droppedExports(script, edit);
    Object.assign(outputs[name], {
      imports,
      exports: described.exports.filter((each) => !dropped.has(each)),
      inputs: weighInputs(described, script, edit, root),
    });
  }
  return { ...metafile, outputs };
}

/** esbuild ends a bundle with its one list of exports, so there is no need to parse the rest. */
function droppedExports(before: MappedCode, after: MappedCode): Set<string> {
  const [old, left] = [before, after].map(({ code }) => {
    const list = code.match(/(?<![\w$.])export\s*\{[^{}]*(?=\})/g)?.at(-1) ?? '';
    return new Set(list.match(/[^\s{,]+(?=\s*(?:,|$))/g));
  });
  return new Set([...old].filter((name) => !left.has(name)));
}

/** An input with a source map of its own is in the spans under other names. All such inputs are taken to shrink alike. */
function weighInputs({ inputs }: Described, before: MappedCode, after: MappedCode, root: string): Described['inputs'] {
  if (!before.map || !after.map) return inputs;
  const ids = new Set(Object.keys(inputs).map((name) => path.resolve(root, name)));
  const keyOf = (id: string): string => (ids.has(id) ? id : '');
  const [old, left] = [before, after].map(({ code, map }) => {
    const lengths = new Map<string, number>();
    for (const { id, start, end } of spansOf(code, map!))
      lengths.set(keyOf(id), (lengths.get(keyOf(id)) ?? 0) + end - start);
    return lengths;
  });
  const weighed = Object.entries(inputs).map(([name, { bytesInOutput }]) => {
    const id = path.resolve(root, name);
    const key = old.has(id) ? id : '';
    const share = old.has(key) ? Math.min(1, (left.get(key) ?? 0) / old.get(key)!) : 1;
    return [name, { bytesInOutput: Math.round(bytesInOutput * share) }];
  });
  return Object.fromEntries(weighed);
}
