export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** By the byte-order mark, or else by where the zeros of UTF-16's ASCII characters fall. Legacy code pages count as UTF-8. */
export function detectEncoding(start: Uint8Array): Encoding {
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
export const decodeText = (bytes: Uint8Array): string => new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
