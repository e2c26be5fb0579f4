import type { Chunk } from '../syntax/bindings.ts';
import type { Range } from '../transform/edits.ts';
import type { Rewritten } from '../transform/rewrite.ts';
import { without } from './dead-code.ts';
import type { Size } from './format.ts';
import { shippedScale } from './shipped.ts';

type Edit = Range & { readonly text: string };

/** Weighs any range of one chunk, before and after the edits. The weights of adjacent ranges add up exactly. */
export class Scale {
  readonly #edits: Edit[] = [];
  /** By edit: the bytes that all earlier edits take away. */
  readonly #droppedBefore: number[] = [];
  /** By offset: the UTF-8 bytes before it. Missing for ASCII. */
  readonly #bytesBefore: Uint32Array | undefined;
  readonly #code: string;
  readonly #deadCode: readonly Range[] | undefined;
  readonly #shippedSize: (code: string) => number;

  constructor(chunk: Chunk, { edits, orphans }: Rewritten, isMinified: boolean, deadCode?: readonly Range[]) {
    const { code } = chunk.source;
    this.#code = code;
    this.#deadCode = deadCode;
    this.#shippedSize = shippedScale(chunk.source, isMinified, () => chunk);
    this.#bytesBefore = Buffer.byteLength(code) === code.length ? undefined : countBytes(code);
    const ranges = orphans.includes(chunk)
      ? [{ start: 0, end: code.length, text: '' }]
      : (edits.get(chunk)?.ranges ?? []);
    let dropped = 0;
    let covered = 0;
    for (const range of ranges.toSorted((left, right) => left.start - right.start || left.end - right.end)) {
      const edit = { start: Math.max(range.start, covered), end: Math.max(range.end, covered), text: range.text };
      covered = edit.end;
      this.#edits.push(edit);
      this.#droppedBefore.push(dropped);
      dropped += this.#bytes(edit.start, edit.end) - Buffer.byteLength(edit.text);
    }
  }

  weigh({ start, end }: Range): Size {
    // Text that is added at the very end belongs to the last range.
    const dropped = this.#droppedUpTo(end === this.#code.length ? end + 1 : end) - this.#droppedUpTo(start);
    return { bytes: this.#bytes(start, end), droppedBytes: dropped };
  }

  /** The same as the code will ship. The range must not start or end inside a token. */
  weighShipped({ start, end }: Range): Size {
    let edited = '';
    let from = start;
    const limit = end === this.#code.length ? end + 1 : end;
    for (let index = Math.max(0, this.#lastEditBefore(start)); this.#edits[index]?.start < limit; index++) {
      const edit = this.#edits[index];
      if (edit.start >= start) edited += this.#code.slice(from, edit.start) + edit.text;
      from = Math.max(from, edit.end);
    }
    const bytes = this.#shippedSize(without(this.#code, this.#deadCode, { start, end }));
    return {
      bytes,
      droppedBytes: from === start && !edited ? 0 : bytes - this.#shippedSize(edited + this.#code.slice(from, end)),
    };
  }

  remaining(range: Range): number {
    const { bytes, droppedBytes } = this.weigh(range);
    return bytes - droppedBytes;
  }

  isRemoved(offset: number): boolean {
    return offset < (this.#edits[this.#lastEditBefore(offset + 1)]?.end ?? 0);
  }

  #bytes(start: number, end: number): number {
    return this.#bytesBefore ? this.#bytesBefore[end] - this.#bytesBefore[start] : end - start;
  }

  /** An edit's new text counts where the edit starts. */
  #droppedUpTo(offset: number): number {
    const index = this.#lastEditBefore(offset);
    if (index < 0) return 0;
    const { start, end, text } = this.#edits[index];
    return this.#droppedBefore[index] + this.#bytes(start, Math.min(end, offset)) - Buffer.byteLength(text);
  }

  #lastEditBefore(offset: number): number {
    let low = -1;
    let high = this.#edits.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#edits[middle].start < offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

function countBytes(code: string): Uint32Array {
  const before = new Uint32Array(code.length + 1);
  for (let offset = 0; offset < code.length; offset++) {
    const unit = code.charCodeAt(offset);
    // Each half of a surrogate pair takes two of its four bytes.
    before[offset + 1] = before[offset] + (unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3);
  }
  return before;
}

export function sumSizes(sizes: Iterable<Size>): Size {
  let [bytes, droppedBytes] = [0, 0];
  for (const size of sizes) {
    bytes += size.bytes;
    droppedBytes += size.droppedBytes;
  }
  return { bytes, droppedBytes };
}
