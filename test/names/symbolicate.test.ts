import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { symbolicateCommand } from '../../src/cli/symbolicate.ts';
import { writeMap } from '../../src/names/map.ts';
import { Symbolicator } from '../../src/names/symbolicate.ts';
import { makeProject } from '../plugin/project.ts';

afterEach(() => vi.restoreAllMocks());

function makeMap(): string {
  const folder = makeProject({});
  writeMap(folder, 'client', new Map([['minified:k3fq0', 'Stale']]));
  writeMap(
    folder,
    'client',
    new Map([
      ['minified:k3fq1', 'Cart'],
      ['minified:k3fq2', 'Größe'],
    ]),
  );
  writeMap(folder, 'server', new Map([['minified:99zz00', '$&']]));
  return folder;
}

const LOG =
  'at minified:k3fq1.total — “minified:k3fq2s”\r\nminified:99zz00minified:k3fq1 minified: minified:k3fq0\n😀 minified:k3fq1';
const READABLE = 'at Cart.total — “Größes”\r\n$&Cart minified: minified:k3fq0\n😀 Cart';

test('turns tags back, and reports those that it does not know', () => {
  const unknown: string[] = [];
  expect(new Symbolicator(makeMap()).text(LOG, (tag) => unknown.push(tag))).toBe(READABLE);
  expect(unknown).toEqual(['minified:k3fq0']);
});

test('turns back tags that are URL-encoded, once or twice', () => {
  const unknown: string[] = [];
  const log = 'GET /log?a=minified%3Ak3fq1%20x&b=minified%3ak3fq1s&c=minified%253Ak3fq1&d=minified%3Ak3fq0';
  expect(new Symbolicator(makeMap()).text(log, (tag) => unknown.push(tag))).toBe(
    'GET /log?a=Cart%20x&b=Carts&c=Cart&d=minified%3Ak3fq0',
  );
  expect(unknown).toEqual(['minified:k3fq0']);
});

async function collect(pieces: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const all: Uint8Array[] = [];
  for await (const piece of pieces) all.push(piece);
  return Buffer.concat(all);
}

describe('a stream', () => {
  const encodings: Record<string, (text: string) => Buffer> = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16 without a byte-order mark': (text) => Buffer.from(text, 'utf16le'),
    'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  };

  test.each(Object.keys(encodings))('of %s gives UTF-8, wherever it is split', async (name) => {
    const symbolicator = new Symbolicator(makeMap());
    const run = (tag: string): string => ` ${'x'.repeat(50)}${tag.repeat(9)}`;
    const input = encodings[name](LOG + run('minified:k3fq1') + run('minified%253Ak3fq1'));
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 120 }), async (size) => {
        const pieces = Array.from({ length: Math.ceil(input.length / size) }, (_, index) =>
          input.subarray(index * size, (index + 1) * size),
        );
        expect(await collect(symbolicator.bytes(pieces))).toEqual(Buffer.from(READABLE + run('Cart').repeat(2)));
      }),
      { seed: 5, examples: [[1]] },
    );
  });

  test('keeps the bytes of a legacy code page', async () => {
    expect(await collect(new Symbolicator(makeMap()).bytes([Buffer.from('café minified:k3fq1', 'latin1')]))).toEqual(
      Buffer.from('café Cart', 'latin1'),
    );
  });

  test('passes a line on before the next one comes', async () => {
    const lines = (function* () {
      yield Buffer.from('minified:k3fq1\n');
      throw new Error('The second line was asked for.');
    })();
    expect(String((await new Symbolicator(makeMap()).bytes(lines).next()).value)).toBe('Cart\n');
  });
});

describe('the command', () => {
  test('prints a message, and exits with 1 on an unknown tag', async () => {
    const [log, error] = [vi.spyOn(console, 'log').mockReturnValue(), vi.spyOn(console, 'error').mockReturnValue()];
    const report = makeMap();
    expect(await symbolicateCommand(['-m', '- minified:k3fq1', '--report', report])).toBe(0);
    expect(log).toHaveBeenCalledWith('%s', '- Cart');
    expect(
      await symbolicateCommand(['-m', 'minified:nope minified:nope', '--report', path.join(report, 'names.json')]),
    ).toBe(1);
    expect(error.mock.calls).toEqual([[expect.stringContaining('The unknown tag minified:nope is left as it is.')]]);
  });

  test('converts a file', async () => {
    const report = makeMap();
    const written: Uint8Array[] = [];
    vi.spyOn(process.stdout, 'write').mockImplementation((piece) => written.push(piece as Uint8Array) > 0);
    fs.writeFileSync(path.join(report, 'app.log'), 'minified:k3fq2\r\n');
    expect(await symbolicateCommand([path.join(report, 'app.log'), '--report', report])).toBe(0);
    expect(String(Buffer.concat(written))).toBe('Größe\r\n');
    await expect(symbolicateCommand(['missing.log', '--report', report])).rejects.toThrow(
      'There is no file missing.log',
    );
  });

  test.each([
    [undefined, 'There is no map of names at'],
    ['{"formatVersion":1,"outp', 'is damaged: it is not valid JSON'],
    ['{"formatVersion":1,"outputs":{"a":{"minified:a":7}}}', 'is damaged, or is not a map of names'],
    ['null', 'is damaged, or is not a map of names'],
    ['{"formatVersion":2}', 'has format version 2, which is newer'],
  ])('refuses the map %s', async (map, message) => {
    const report = makeProject(map === undefined ? {} : { 'names.json': map });
    await expect(symbolicateCommand(['-m', 'text', '--report', report])).rejects.toThrow(message);
  });

  test('reads a map that was saved as UTF-16', () => {
    const file = path.join(makeMap(), 'names.json');
    fs.writeFileSync(file, `\uFEFF${fs.readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(new Symbolicator(file).text('minified:k3fq2')).toBe('Größe');
  });
});
