import { only } from '../heap/sets.ts';
import { UNDEFINED } from '../ir/primitives.ts';
import { ASSERT } from './node-assert.ts';
import type { Description, Entry, Rule } from './node-description.ts';
import { EVENT_EMITTER } from './node-events.ts';
import { MODULE } from './node-require.ts';
import { ASYNC_HOOKS } from './node-storage.ts';
import { STREAM, STREAM_PROMISES, createStream } from './node-streams.ts';
import {
  INSPECT,
  PROMISIFY,
  debuglog,
  deprecate,
  format,
  formatWithOptions,
  inherits,
  testsSlots,
} from './node-util.ts';
import { wordsOf, type Interface, type Members } from './platform.ts';

const named = (label: string, members: Description['members']): Description => ({ label, members });

/** An object that holds only primitives of these kinds. */
const tableOf = (label: string, rest: string): Description => ({ label, members: {}, rest });

/** Node has many operations in three styles: `readSync(path)`, `read(path, callback)` and `promises.read(path)`. */
function inStyle(style: 'sync' | 'callback' | 'promise', operations: Members): Members {
  return Object.fromEntries(
    Object.entries(operations).map(([names, signature]) =>
      style === 'sync'
        ? [
            wordsOf(names)
              .map((name) => `${name}Sync`)
              .join(' '),
            signature,
          ]
        : [names, signature.replace('>', `> ${style}`)],
    ),
  );
}

const URL_PARTS = 'protocol auth host hostname port hash search pathname path href';

/** The objects that Node's functions give. The first four are streams too. */
export const NODE_INTERFACES: Readonly<Record<string, Interface>> = {
  Hash: {
    hasOtherBases: true,
    members: { update: 'object text > this', digest: 'text > encoded0', copy: 'options > Hash' },
  },
  Sign: { hasOtherBases: true, members: { update: 'object text > this', sign: 'options text > encoded1' } },
  Verify: { hasOtherBases: true, members: { update: 'object text > this', verify: 'options object text > boolean' } },
  Cipher: {
    hasOtherBases: true,
    members: {
      update: 'object text text > encoded2',
      final: 'text > encoded0',
      getAuthTag: '> buffer',
      'setAuthTag setAAD setAutoPadding': 'object options > this',
    },
  },
  Stats: {
    hasOtherBases: true,
    members: {
      'dev ino mode nlink uid gid rdev size blksize blocks atimeMs mtimeMs ctimeMs birthtimeMs': 'number',
      'isFile isDirectory isSymbolicLink isBlockDevice isCharacterDevice isFIFO isSocket': '> boolean',
    },
  },
  StringDecoder: { parameters: 'text', members: { 'write end': 'object > string' } },
  Url: { hasOtherBases: true, members: { [URL_PARTS]: 'string null', slashes: 'boolean null' } },
};

const FILE_OPERATIONS: Members = {
  readFile: 'object options > encoded1',
  'realpath readlink mkdtemp': 'object options > string buffer',
  'stat lstat': 'object options > Stats undefined',
  mkdir: 'object options > string undefined',
  'writeFile appendFile': 'object object options > undefined',
  'access unlink rm rmdir chmod': 'object options > undefined null',
  'rename copyFile link symlink': 'object object text > undefined',
};

const DESCRIPTOR_OPERATIONS: Members = {
  open: 'object text text > number',
  close: '> undefined',
  fstat: 'read options > Stats',
};

const COMPRESSIONS: Members = {
  'gzip gunzip deflate inflate deflateRaw inflateRaw unzip brotliCompress brotliDecompress':
    'object options > inflated',
};

const KEY_DERIVATIONS: Members = {
  pbkdf2: 'object object text text text > buffer',
  'scrypt hkdf': 'object object object options > buffer',
};

/** Diagnostics channels publish requests, sockets and child processes to any module, so those are unknown. */
const CONNECTION = 'copied copied copied copied > unknown';

const FILE_PROMISES = named('fs.promises', {
  ...inStyle('promise', FILE_OPERATIONS),
  constants: tableOf('fs.constants', 'number'),
});

const TYPES = named('util.types', {
  [[
    'isAnyArrayBuffer isArrayBuffer isArrayBufferView isSharedArrayBuffer isDataView isTypedArray isUint8Array isUint8ClampedArray',
    'isUint16Array isUint32Array isInt8Array isInt16Array isInt32Array isFloat32Array isFloat64Array isBigInt64Array isBigUint64Array',
    'isDate isRegExp isMap isSet isWeakMap isWeakSet isMapIterator isSetIterator isPromise isProxy isNativeError isArgumentsObject',
    'isAsyncFunction isGeneratorFunction isGeneratorObject isModuleNamespaceObject isExternal isKeyObject isCryptoKey',
    'isBoxedPrimitive isStringObject isNumberObject isBooleanObject isBigIntObject isSymbolObject',
  ].join(' ')]: testsSlots,
});

/** It sets a flag that the program cannot see. */
const marks: Rule = ({ flow }, call) => flow.link(only(UNDEFINED), call.result);

/** By their names without `node:`. Any other module is unknown code. */
export const MODULES: Readonly<Record<string, Entry>> = {
  assert: ASSERT,
  'assert/strict': ASSERT,
  async_hooks: ASYNC_HOOKS,
  buffer: named('buffer', {
    'Buffer Blob File atob btoa': 'global',
    'kMaxLength kStringMaxLength INSPECT_MAX_BYTES': 'number',
    constants: tableOf('buffer.constants', 'number'),
    'isUtf8 isAscii': 'object > boolean',
  }),
  child_process: named('child_process', { 'exec execFile spawn execSync execFileSync spawnSync': CONNECTION }),
  console: 'global',
  crypto: named('crypto', {
    createHash: 'text options > Hash',
    createHmac: 'text object options > Hash',
    createSign: 'text options > Sign',
    createVerify: 'text options > Verify',
    'createCipheriv createDecipheriv': 'text object object options > Cipher',
    hash: 'text object options > string buffer',
    randomBytes: 'text > callback buffer',
    randomInt: 'text text > callback number',
    randomUUID: 'options > string',
    'randomFillSync getRandomValues': 'object > argument',
    timingSafeEqual: 'object object > boolean',
    sign: 'text object options > callback buffer',
    verify: 'text object options object > callback boolean',
    'getHashes getCiphers getCurves': '> array string',
    ...inStyle('sync', KEY_DERIVATIONS),
    ...inStyle('callback', KEY_DERIVATIONS),
    webcrypto: 'global crypto',
    constants: tableOf('crypto.constants', 'number string'),
    KeyObject: 'class',
  }),
  events: EVENT_EMITTER,
  fs: named('fs', {
    ...inStyle('sync', { ...FILE_OPERATIONS, ...DESCRIPTOR_OPERATIONS }),
    ...inStyle('callback', { ...FILE_OPERATIONS, ...DESCRIPTOR_OPERATIONS }),
    'createReadStream createWriteStream': createStream,
    existsSync: 'object > boolean',
    promises: FILE_PROMISES,
    constants: tableOf('fs.constants', 'number'),
    'ReadStream WriteStream Stats Dirent': 'class',
  }),
  'fs/promises': FILE_PROMISES,
  http: named('http', {
    STATUS_CODES: tableOf('http.STATUS_CODES', 'string'),
    maxHeaderSize: 'number',
    'validateHeaderName validateHeaderValue': 'text text > undefined',
    'request get': CONNECTION,
    Agent: 'class copied',
    'ClientRequest IncomingMessage OutgoingMessage Server ServerResponse': 'class',
  }),
  https: named('https', { 'request get': CONNECTION, Agent: 'class copied', Server: 'class' }),
  module: MODULE,
  net: named('net', {
    'connect createConnection': CONNECTION,
    isIP: 'text > number',
    'isIPv4 isIPv6': 'text > boolean',
    'Socket Server': 'class',
  }),
  os: named('os', {
    'arch endianness homedir hostname machine platform release tmpdir type version': '> string',
    'availableParallelism freemem totalmem uptime': '> number',
    'cpus loadavg networkInterfaces': '> data',
    'EOL devNull': 'string',
  }),
  path: named('path', {
    'join resolve normalize relative dirname basename extname': '> string',
    isAbsolute: '> boolean',
    parse: '> data',
    format: 'record > string',
    'sep delimiter': 'string',
    'posix win32': 'module path',
  }),
  'path/posix': 'module path',
  'path/win32': 'module path',
  perf_hooks: named('perf_hooks', { performance: 'global' }),
  process: 'global',
  querystring: named('querystring', {
    'stringify encode': 'record text text options > string',
    'escape unescape': 'text > string',
  }),
  stream: STREAM,
  'stream/promises': STREAM_PROMISES,
  'stream/web': named('stream/web', { 'ReadableStream WritableStream TransformStream': 'global' }),
  string_decoder: named('string_decoder', { StringDecoder: 'interface' }),
  timers: named('timers', {
    'setTimeout setInterval setImmediate clearTimeout clearInterval clearImmediate': 'global',
  }),
  tls: named('tls', { connect: CONNECTION, 'TLSSocket Server': 'class' }),
  tty: named('tty', { isatty: '> boolean', 'ReadStream WriteStream': 'class' }),
  url: named('url', {
    'URL URLSearchParams': 'global',
    parse: 'text > Url',
    format: 'record options > string',
    'resolve domainToASCII domainToUnicode': 'text text > string',
    fileURLToPath: 'record options > string',
    pathToFileURL: 'text options > URL',
  }),
  util: named('util', {
    inherits,
    inspect: INSPECT,
    format,
    formatWithOptions,
    'debuglog debug': debuglog,
    deprecate,
    promisify: PROMISIFY,
    types: TYPES,
    isDeepStrictEqual: 'clone clone > boolean',
    'stripVTControlCharacters toUSVString': 'text > string',
    'TextEncoder TextDecoder': 'global',
  }),
  'util/types': TYPES,
  worker_threads: named('worker_threads', {
    isMainThread: 'boolean',
    threadId: 'number',
    'markAsUncloneable markAsUntransferable': marks,
    'MessagePort BroadcastChannel': 'global',
  }),
  zlib: named('zlib', {
    ...inStyle('sync', COMPRESSIONS),
    ...inStyle('callback', COMPRESSIONS),
    'createGzip createGunzip createDeflate createInflate createDeflateRaw createInflateRaw createUnzip': createStream,
    'createBrotliCompress createBrotliDecompress': createStream,
    crc32: 'object text > number',
    constants: tableOf('zlib.constants', 'number'),
  }),
};
