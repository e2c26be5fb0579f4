// Holds the table against the Node that runs the tests.
import EventEmitter, { once } from 'node:events';
import { createRequire } from 'node:module';
import stream from 'node:stream';
import { describe, expect, test } from 'vitest';
import type { Description } from '../../src/models/node-description.ts';
import { MODULES, NODE_INTERFACES } from '../../src/models/node-table.ts';
import { expectSameChunksOnceShaken, shakeFiles, withUnused } from '../support/text.ts';

const require = createRequire(import.meta.url);
const entriesOf = (members: object) =>
  Object.entries(members).flatMap(([names, entry]) => names.split(' ').map((name) => [name, entry] as const));

/** Each description with the way to its object, and with that object. */
const described: { path: string; description: Description; object: any }[] = [];
function collect(path: string, description, object) {
  if (typeof description !== 'object') return;
  described.push({ path, description, object });
  if (description.prototype) collect(`${path}.prototype`, description.prototype, object.prototype);
  for (const [name, entry] of entriesOf(description.members))
    if (typeof entry === 'object') collect(`${path}.${name}`, entry, object[name]);
}
for (const [name, entry] of Object.entries(MODULES)) collect(`require('${name}')`, entry, require(name));

const NEWER_THAN_20 = ['markAsUncloneable'];

describe.each(described)(
  '$path',
  ({ description: { members, call, hasHeirs, prototype, isMerged, parent, rest }, object }) => {
    test('has what is listed', () => {
      expect(typeof object).toBe(call ? 'function' : 'object');
      for (const [name, entry] of entriesOf(members)) {
        if (entry === 'unlisted' || isMerged || NEWER_THAN_20.includes(name)) continue;
        const [kind, other = name] = typeof entry === 'string' ? entry.split(' ') : [];
        const value = object[name];
        if (kind && entry.includes('> callback'))
          expect(Object.getOwnPropertySymbols(value).map(String).join(), name).not.toMatch(/promisify/i);
        if (kind === 'global') expect(value, name).toBe(globalThis[other]);
        else if (kind === 'symbol') expect(value.description, name).toBe(other);
        else if (kind === 'module')
          expect(typeof value, name).toBe(name === 'constructor' ? 'function' : typeof require(other));
        else if (typeof entry === 'object') expect(value, name).toBeDefined();
        else if (!kind || /class|interface|>/.test(entry)) expect(value, name).toBeTypeOf('function');
        else expect(entry.split(' '), name).toContain(typeof value);
      }
      for (const value of rest ? Object.values(object) : []) expect(rest!.split(' ')).toContain(typeof value);
      for (const name of ['then', '__esModule', 'default']) expect(object[name]).toBeUndefined();
    });

    if (!hasHeirs && !prototype) return;
    test('has nothing else for its heirs', () => {
      const listed = [...entriesOf(members).map(([name]) => name), 'length', 'name', 'prototype'];
      // A stream may take an emitter's method over.
      const owners = isMerged ? [object, stream.Duplex.prototype, stream.Transform.prototype] : [object];
      const missing = owners
        .flatMap(Object.getOwnPropertyNames)
        .filter((name) => !listed.includes(name) && !(parent && name in EventEmitter.prototype));
      expect(missing).toEqual([]);
    });
  },
);

describe('each signature gives what Node does', () => {
  const PRELUDE = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);
    const crypto = require('crypto'), fs = require('fs'), zlib = require('zlib');
    const bytes = (count = 16) => Buffer.alloc(count);
    let files = 0; const free = () => 'file' + files++;
    const file = () => { const name = free(); fs.writeFileSync(name, 'a'); return name; };
    const made = (make, ...first) => { const name = free(); make(...first, name); return name; };
    const keys = () => crypto.generateKeyPairSync('ec', { namedCurve: 'P-256' });`;
  const SAMPLES = {
    Hash: "crypto.createHash('md5')",
    Sign: "crypto.createSign('sha256')",
    Verify: "crypto.createVerify('sha256')",
    Cipher: "crypto.createCipheriv('aes-128-gcm', bytes(), bytes())",
    Stats: "fs.statSync('.')",
    StringDecoder: "new (require('string_decoder').StringDecoder)()",
    Url: "require('url').parse('/a')",
  };
  /** By the end of the member's path, without `Sync`. Each list of arguments is tried. */
  const ARGUMENTS: [RegExp, ...string[]][] = [
    [/\)\.sign$/, "'sha256', bytes(), keys().privateKey"],
    [/\)\.verify$/, "'sha256', bytes(), keys().publicKey, bytes()"],
    [/Sign\.sign$/, 'keys().privateKey', "keys().privateKey, 'hex'"],
    [/Verify\.verify$/, 'keys().publicKey, bytes()'],
    [/digest$/, '', "'hex'", "'buffer'"],
    [/update$/, "'a'", "'a', 'utf8', 'base64'"],
    [/(final|copy)$/, ''],
    [/create(Hash|Hmac|Sign|Verify)$/, "'sha256', bytes()"],
    [/ipheriv$/, "'aes-128-gcm', bytes(), bytes()"],
    [/\.hash$/, "'md5', 'a'", "'md5', 'a', 'buffer'"],
    [/random(Bytes|Int)$/, '1'],
    [/randomUUID$/, ''],
    [/(randomFill|getRandomValues|setAAD|isUtf8|isAscii|crc32|gzip|deflate|deflateRaw|Compress)$/, 'bytes()'],
    [/timingSafeEqual$/, 'bytes(), bytes()'],
    [/pbkdf2$/, "'a', 'b', 1, 1, 'md5'"],
    [/scrypt$/, "'a', 'b', 1, { N: 2 }"],
    [/hkdf$/, "'md5', 'a', 'b', 'c', 1"],
    [/(gunzip|unzip)$/, "zlib.gzipSync('a')", "zlib.gzipSync('a'), { info: true }"],
    [/inflate$/, "zlib.deflateSync('a')"],
    [/inflateRaw$/, "zlib.deflateRawSync('a')"],
    [/Decompress$/, "zlib.brotliCompressSync('a')"],
    [/readFile$/, 'file()', "file(), 'utf8'", "file(), { encoding: 'hex' }"],
    [/readlink$/, 'made(fs.symlinkSync, file())'],
    [/(realpath|mkdtemp)$/, 'file()', "file(), 'buffer'"],
    [/(fstat|close)$/, 'fs.openSync(file())'],
    [/(stat|access|unlink|rm|exists)$/, 'file()'],
    [/open$/, "file(), 'r'"],
    [/mkdir$/, 'free()', 'free(), { recursive: true }'],
    [/rmdir$/, 'made(fs.mkdirSync)'],
    [/chmod$/, 'file(), 0o600'],
    [/(File|rename|link)$/, 'file(), free()'],
    [/(format|stringify|encode)$/, '{}'],
    [/fileURLToPath$/, "'file:///a'"],
    [/pathToFileURL$/, "'a'"],
    [/getDefaultHighWaterMark$/, 'false'],
  ];
  /** These need a cipher in another state. */
  const UNTRIED = /AuthTag$/;
  const TESTS = [
    "typeof v === 'string'",
    "typeof v === 'number'",
    "typeof v === 'object'",
    'v === true',
    'v === false',
  ];
  TESTS.push(
    'v === null',
    'v === undefined',
    'Array.isArray(v)',
    'v?.byteLength >= 0',
    "v instanceof require('stream')",
  );

  const usesOf = (path: string, subject: string, members: object) =>
    entriesOf(members).flatMap(([name, entry]) => {
      if (typeof entry !== 'string' || name.startsWith('@@') || UNTRIED.test(name) || entry.endsWith('> unknown'))
        return [];
      if (!entry.includes('>')) return [`${subject}.${name}`];
      const [, ...lists] = ARGUMENTS.find(([end]) => end.test(`${path}.${name}`.replace(/Sync$/, ''))) ?? [
        /./,
        "'a', 'b'",
      ];
      return lists.map((list) =>
        entry.includes('callback')
          ? `new Promise((give) => ${subject}.${name}(${list}, (_, value) => give(value)))`
          : `${subject}.${name}(${list})`,
      );
    });
  const probe = (use) =>
    `{ const v = await ${use}; ${TESTS.map((condition) => `if (${condition}) console.log(${JSON.stringify(`${use}: ${condition}`)});`).join(' ')} }`;
  const withSignatures = described.filter(
    ({ description }, index) =>
      described.findIndex((other) => other.description === description) === index &&
      !description.hasHeirs &&
      Object.values(description.members).some((entry) => typeof entry === 'string' && /> (?!unknown)/.test(entry)),
  );

  test.each([
    ...withSignatures.map(({ path, description }) => [path, usesOf(path, path, description.members)] as const),
    ...Object.entries(NODE_INTERFACES).map(
      ([name, { members }]) => [name, usesOf(name, SAMPLES[name], members)] as const,
    ),
  ])('%s', (_name, uses) =>
    expectSameChunksOnceShaken('es', { 'main.js': withUnused(PRELUDE + uses.map(probe).join('\n')) }),
  );
});

describe('each member that Node asks of a subclass stays', () => {
  const watched = (Base, asked: Set<string>, members = {}) => {
    class Heir extends Base {}
    const { prototype } = Heir;
    Object.assign(prototype, members);
    const get = (target, key, receiver) => (
      typeof key === 'string' && asked.add(key),
      Reflect.get(target, key, receiver)
    );
    const Watched = Object.assign(function () {}, { prototype: new Proxy(prototype, { get }) });
    return (options?) => Reflect.construct(Heir, [options], Watched);
  };
  /** Those that are dropped from a subclass, though they are its own methods. */
  const dropped = (base: string, names: Set<string>, use: string) => {
    const methods = [...names]
      .filter((name) => name !== 'constructor')
      .map((name) => `${name}() { console.log('kept ${name}.'); }`);
    const code = `import stream from 'node:stream'; import EventEmitter, { once } from 'node:events';
      class Heir extends ${base} { ${methods.join('\n')} spare() { console.log('kept spare.'); } } ${use}`;
    const shaken = shakeFiles('es', { 'main.js': code })['main.js'];
    return [...names, 'spare'].filter((name) => name !== 'constructor' && !shaken.includes(`${name}() {`));
  };

  test('of an emitter', async () => {
    const use = `const heir = new Heir(), { prototype } = EventEmitter, listener = () => {};
      for (const name of ['newListener', 'removeListener', EventEmitter.errorMonitor, 'error']) prototype.on.call(heir, name, listener);
      prototype.once.call(heir, 'a', listener); prototype.prependOnceListener.call(heir, 'a', listener); once(heir, 'a');
      for (const name of ['a', 'error']) prototype.emit.call(heir, name);
      prototype.listeners.call(heir, 'a'); prototype.eventNames.call(heir); prototype.removeAllListeners.call(heir);`;
    const asked = new Set<string>();
    const make = watched(EventEmitter, asked);
    new Function('EventEmitter', 'once', 'make', use.replace('new Heir()', 'make()'))(EventEmitter, once, make);
    expect(asked).toContain('removeListener');
    expect(dropped('EventEmitter', asked, use)).toEqual(['spare']);
  });

  test('of a stream', async () => {
    const asked = new Set<string>();
    const source = watched(stream.Readable, asked, {
      _read(this: any) {
        this.push('a');
        this.push(null);
      },
    });
    const sink = watched(stream.Writable, asked, { _write: (_chunk, _encoding, done) => setImmediate(done) });
    const failing = watched(stream.Duplex, asked, {
      _read() {},
      _write: (_chunk, _encoding, done) => done(new Error('full')),
    });
    const through = watched(stream.PassThrough, asked);
    const { pipeline, finished } = stream.promises;
    const { pipe } = stream.Readable.prototype;
    await pipeline(source(), through(), sink({ highWaterMark: 1 }));
    await expect(pipeline(source(), through(), failing(), sink())).rejects.toThrow('full');
    await finished(pipe.call(source(), sink()));
    await finished(stream.prototype.pipe.call(stream.Readable.prototype.resume.call(source()), sink()) as any);
    for await (const chunk of stream.Readable.prototype.iterator.call(source())) expect(String(chunk)).toBe('a');
    expect(asked).toContain('_destroy');
    // A subclass that has its own state escapes.
    for (const name of ['_readableState', '_writableState']) asked.delete(name);
    expect(dropped('stream.Duplex', asked, 'new Heir();')).toEqual(['spare']);
  });
});
