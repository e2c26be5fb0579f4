import { promisify } from 'node:util';
import zlib from 'node:zlib';

/** @typedef {{ minified: number, gzip: number, brotli: number }} Sizes In bytes. */

const gzip = promisify(zlib.gzip);
const brotli = promisify(zlib.brotliCompress);

/**
 * Each script is compressed on its own, as a server would send it.
 * @param {readonly string[]} scripts
 * @returns {Promise<Sizes>}
 */
export async function weigh(scripts) {
  /** @type {(encode: (text: string) => Promise<Buffer>) => Promise<number>} */
  const total = async (encode) =>
    (await Promise.all(scripts.map((text) => encode(text)))).reduce((sum, { length }) => sum + length, 0);
  return {
    minified: await total(async (text) => Buffer.from(text)),
    gzip: await total(gzip),
    brotli: await total(brotli),
  };
}

/**
 * The share saved, from 0 to 1. Negative if the output grew.
 * @param {number} plain
 * @param {number} shaken
 */
export const saving = (plain, shaken) => 1 - shaken / plain;
