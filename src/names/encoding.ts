type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The bytes that are gathered before the encoding is judged, unless a line ends sooner. */
const SAMPLE = 64;
const UTF8_MARK = Buffer.from('\uFEFF');

/** By the byte-order mark, or else by where the zeros of UTF-16's ASCII characters fall. Legacy code pages count as UTF-8. */
function detectEncoding(start: Uint8Array): Encoding {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  let [little, big] = [0, 0];
  const units = Math.min(start.length >> 1, 256);
  for (let at = 0; at < 2 * units; at += 2) {
    if (start[at] !== 0 && start[at + 1] === 0) little++;
    else if (start[at] === 0 && start[at + 1] !== 0) big++;
  }
  return Math.max(little, big) * 4 <= units ? 'utf-8' : little > big ? 'utf-16le' : 'utf-16be';
}

/** Without its byte-order mark. Throws on bytes that the encoding does not have. */
export const decodeText = (bytes: Uint8Array): string =>
  new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);

/** A stream as UTF-8 without a byte-order mark. What is not UTF-16 is passed on byte for byte. */
export async function* asUtf8(input: Pieces): AsyncGenerator<Buffer> {
  let start = Buffer.alloc(0);
  let isJudged = false;
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const convert = (piece: Uint8Array): Buffer =>
    decoder ? Buffer.from(decoder.decode(piece, { stream: true })) : Buffer.from(piece);
  const judge = (): Buffer => {
    const encoding = detectEncoding(start);
    isJudged = true;
    if (encoding !== 'utf-8') decoder = new TextDecoder(encoding);
    return convert(start.subarray(start.subarray(0, UTF8_MARK.length).equals(UTF8_MARK) ? UTF8_MARK.length : 0));
  };
  for await (const piece of input) {
    if (isJudged) yield convert(piece);
    else {
      start = Buffer.concat([start, piece]);
      if (start.length >= SAMPLE || (start.length > 1 && start.includes(0x0a))) yield judge();
    }
  }
  if (!isJudged) yield judge();
  if (decoder) yield Buffer.from(decoder.decode());
}
