import { parse } from 'acorn';
import { Chunk } from './bindings.ts';
import { GiveUp, type ChunkSource, type Format } from './bundle.ts';

export function parseChunk(source: ChunkSource, format: Format): Chunk {
  const { code } = source;
  const pureOffsets = new Set<number>();
  const onComment = (isBlock: boolean, text: string, _start: number, end: number): void => {
    if (!isBlock || !/^\s*[@#]__PURE__\s*$/.test(text)) return;
    let offset = end;
    while (/\s/.test(code.charAt(offset))) offset++;
    pureOffsets.add(offset);
  };
  try {
    const sourceType = format === 'es' ? 'module' : 'script';
    const program = parse(code, {
      ecmaVersion: 'latest',
      sourceType,
      allowReturnOutsideFunction: format === 'cjs',
      onComment,
    });
    const chunk = new Chunk(source, program, pureOffsets);
    chunk.routine.isStrict = format === 'es' || source.addedCode?.saysUseStrict === true;
    return chunk;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const offset = (error as SyntaxError & { pos?: number }).pos ?? 0;
    throw new GiveUp(`it cannot be parsed (${error.message.replace(/ \(\d+:\d+\)$/, '')})`, { chunk: source, offset });
  }
}
