import { Parser } from 'acorn';
import { Chunk } from './bindings.ts';
import { GiveUp, type ChunkSource, type Format } from './bundle.ts';

/** Born with the notes that later stages put on most nodes. Adding them afterwards changes a node's shape, and V8 then throws its compiled code away. */
class Node {
  type = '';
  readonly start: number;
  end = 0;
  binding = undefined;
  site = undefined;
  entry = undefined;
  mayBeUnset = false;

  constructor(start: number) {
    this.start = start;
  }
}

class NotingParser extends Parser {
  /** Where the current token starts. */
  declare start: number;

  startNode(): Node {
    return new Node(this.start);
  }

  startNodeAt(start: number): Node {
    return new Node(start);
  }
}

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
    const program = NotingParser.parse(code, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: format === 'cjs', onComment });
    const chunk = new Chunk(source, program, pureOffsets);
    chunk.routine.isStrict = format === 'es';
    return chunk;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const offset = (error as SyntaxError & { pos?: number }).pos ?? 0;
    throw new GiveUp(`it cannot be parsed (${error.message.replace(/ \(\d+:\d+\)$/, '')})`, { chunk: source, offset });
  }
}
