import { Arguments, type Call } from '../heap/call.ts';
import { defineValue, watchMembers } from '../heap/members.ts';
import { Mode, type Native, type Obj } from '../heap/object.ts';
import { BOOLEAN, fixedSet, only, type PointsToSet } from '../heap/sets.ts';
import { NULL, Slot, UNDEFINED, isHidden } from '../ir/primitives.ts';
import { read, readName, resultOf, write } from '../semantics/access.ts';
import { arrayOf } from '../semantics/arrays.ts';
import { callFunction, invoke } from '../semantics/calls.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { brandOf } from '../semantics/instances.ts';
import { iteratorOf } from '../semantics/iteration.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { promiseOf } from '../semantics/promises.ts';
import { escapeReadOnly, ownMethods } from '../semantics/read-only-escape.ts';
import { Type } from '../syntax/types.ts';
import {
  followedReceivers,
  newInstance,
  type Description,
  type Entry,
  type NodeRealm,
  type Rule,
} from './node-description.ts';
import { EMITTER_PROTOTYPE, initialiseEmitter, tableOf } from './node-events.ts';
import { wordsOf } from './platform.ts';
import { takeArguments } from './web-arguments.ts';

// Chunks, errors and callbacks escape. The stream does not: Node uses only the members that are listed here.

/** Each is a method with `_` in front, and an option that sets that method. */
const HOOKS = wordsOf('construct read write writev final transform flush destroy');

/** The methods that Node may call on a stream, or look for to tell its kind. */
const CALLED = [
  ...HOOKS.map((name) => `_${name}`),
  ...wordsOf('read push unshift pause resume isPaused pipe unpipe write end cork uncork destroy close abort setHeader'),
  ...wordsOf('on once off addListener prependListener removeListener listenerCount'),
  ...wordsOf('getReader getWriter pipeThrough cancel then @@asyncIterator @@iterator @@nodejs.rejection'),
];

const FLAGS = [
  'readable readableAborted readableDidRead readableEnded readableObjectMode closed destroyed allowHalfOpen',
  'writable writableAborted writableEnded writableFinished writableNeedDrain writableObjectMode',
].join(' ');

/** The other members that it reads, mostly to tell requests and sockets from other streams. */
const READ = [
  ...wordsOf(`${FLAGS} errored readableErrored writableErrored aborted req socket`),
  ...wordsOf('_closed _consuming _dumped _isStdio _defaultKeepAlive _removedConnection _removedContLen _sent100'),
  ...wordsOf('destroyed errored readable writable disturbed').map((name) => `@@nodejs.stream.${name}`),
  ...wordsOf('isClosedPromise controllerErrorFunction').map((name) => `@@nodejs.webstream.${name}`),
];

const STATES = ['_readableState', '_writableState'];
const EVENTS = wordsOf('close data drain end error finish pause prefinish readable resume');

const peersByStream = new WeakMap<Obj, PointsToSet>();

/** Hands a stream to Node. Gives the set of the streams that it is piped to or from. */
function drive(node: NodeRealm, stream: Obj): PointsToSet {
  const { flow } = node;
  const known = peersByStream.get(stream);
  if (known) return known;
  const peers = flow.newSet(stream.package);
  peersByStream.set(stream, peers);
  flow.onBehalfOf(stream, () => {
    addState(node, stream, peers);
    addEvents(flow, stream, peers);
    useMembers(node, only(stream), peers);
  });
  return peers;
}

/** It leads to the peers, so they escape with it. */
function addState({ flow, unlisted }: NodeRealm, stream: Obj, peers: PointsToSet): void {
  const self = only(stream);
  const state = Object.assign(flow.newObject(unlisted), { label: "a stream's state" });
  defineValue(flow, state, Slot.values, peers, false);
  for (const name of STATES) {
    write(flow, self, flow.constants.string(name), fixedSet(state, UNDEFINED));
    flow.watch(
      readName(flow, self, name),
      (other) => other === state || other.sort === 'primitive' || flow.escapeObject(stream),
    );
  }
  for (const name of ['allowHalfOpen', 'readable', 'writable', 'destroyed'])
    write(flow, self, flow.constants.string(name), BOOLEAN);
}

function emitFromNode(flow: Flow, stream: Obj, names: readonly string[], args: readonly PointsToSet[]): void {
  const events = fixedSet(...names.map((name) => flow.constants.string(name)));
  invoke(flow, only(stream), flow.constants.string('emit'), [events, ...args]);
}

function addEvents(flow: Flow, stream: Obj, peers: PointsToSet): void {
  const { constants } = flow;
  emitFromNode(flow, stream, [...EVENTS, 'newListener', 'removeListener'], [only(flow.unknown), only(flow.unknown)]);
  whenType(flow, peers, Type.anyObject, () =>
    emitFromNode(flow, stream, ['pipe', 'unpipe'], [peers, only(flow.unknown)]),
  );
  const listen = (names: readonly string[], native: Native): void => {
    const listener = only(flow.newNative("a listener of Node's", native));
    const entries = flow.union(listener, only(arrayOf(flow, listener)));
    for (const name of names) defineValue(flow, tableOf(flow, stream), constants.string(name), entries);
  };
  listen(EVENTS, (call) => callUnknown(flow, call, undefined));
  listen(['unpipe', 'complete', 'abort', 'request'], ({ result }) => flow.add(result, UNDEFINED));
}

function useMembers({ flow, platform }: NodeRealm, self: PointsToSet, peers: PointsToSet): void {
  for (const name of READ) escape(flow, read(flow, self, platform.keyOf(name)));
  for (const name of CALLED) {
    const methods = ownMethods(flow, self, platform.keyOf(name));
    whenType(flow, methods, Type.function, () => {
      escape(flow, callFunction(flow, methods, self, Arguments.unknown(flow)));
      if (name.endsWith('pipe')) escape(flow, peers);
    });
  }
}

/** The streams pass chunks to each other, and each gets to know the others. Beside anything but a stream, they all escape. */
function connect(node: NodeRealm, values: PointsToSet): void {
  const { flow } = node;
  const brand = brandOf(flow, node.objectOf(STREAM_PROTOTYPE));
  flow.watch(values, (value) => {
    if (value.sort === 'primitive') return;
    const brands = resultOf(flow, value, brand, Mode.read);
    if (value.isUnknown || value.isBuiltIn || value.isPlatform) return escape(flow, values);
    whenType(flow, brands, Type.true, () => flow.link(values, drive(node, value)));
    // `util.inherits` leaves both answers in the set.
    flow.defer(
      () => escape(flow, values),
      () => (brands.types & Type.true) === 0,
    );
  });
}

function drivenBy(node: NodeRealm, call: Call, receiver: PointsToSet): PointsToSet {
  const streams = followedReceivers(node.flow, call, receiver);
  node.flow.watch(streams, (stream) => drive(node, stream as Obj));
  return streams;
}

/** A method whose arguments escape. Without a result, it gives its stream. */
const method =
  (result?: PointsToSet | 'unknown'): Rule =>
  (node, call, receiver) => {
    const { flow } = node;
    const streams = drivenBy(node, call, receiver);
    for (const set of call.args.from(0)) escape(flow, set);
    flow.link(result === 'unknown' ? only(flow.unknown) : (result ?? streams), call.result);
  };

const pipe: Rule = (node, call, receiver) => {
  const { flow } = node;
  const targets = call.args.at(flow, 0);
  connect(node, flow.union(receiver, targets));
  escapeReadOnly(flow, call.args.at(flow, 1));
  readName(flow, call.args.at(flow, 1), 'end');
  flow.link(targets, call.result);
};

const unpipe: Rule = (node, call, receiver) => {
  connect(node, node.flow.union(receiver, call.args.at(node.flow, 0)));
  node.flow.link(receiver, call.result);
};

const iterate: Rule = (node, call, receiver) => {
  const { flow } = node;
  const iterator = iteratorOf(flow, only(flow.unknown), true);
  defineValue(flow, iterator, flow.constants.string('stream'), drivenBy(node, call, receiver));
  for (const set of call.args.from(0)) escape(flow, set);
  flow.add(call.result, iterator);
};

const construct: Rule = (node, call, receiver) => {
  const { flow } = node;
  const options = call.args.at(flow, 0);
  const streams = drivenBy(node, call, receiver);
  initialiseEmitter(node, call, streams);
  escapeReadOnly(flow, options);
  takeHooks(flow, options, streams);
};

function takeHooks(flow: Flow, options: PointsToSet, streams: PointsToSet): void {
  for (const name of HOOKS) {
    const hooks = flow.newSet();
    narrowByType(flow, readName(flow, options, name), Type.function, hooks);
    whenType(flow, hooks, Type.function, () => write(flow, streams, flow.constants.string(`_${name}`), hooks));
  }
  for (const name of OPTIONS) escape(flow, readName(flow, options, name));
}

/** They may be inherited, where a read of the options' own data would miss them. */
const OPTIONS = wordsOf(
  'signal objectMode readableObjectMode writableObjectMode highWaterMark readableHighWaterMark writableHighWaterMark encoding defaultEncoding decodeStrings emitClose autoDestroy allowHalfOpen readable writable',
);

/** `finished(stream, options, callback)`. The callback's `this` is the stream. */
const finished: Rule = (node, call) => {
  const { flow } = node;
  const streams = call.args.at(flow, 0);
  connect(node, streams);
  for (const set of call.args.from(1)) {
    escape(flow, set);
    callFunction(flow, set, streams, [only(flow.unknown)]);
  }
  flow.add(call.result, flow.unknown);
};

/** Only a function in the last place is the callback. */
const pipeline: Rule = (node, call) => {
  const { flow } = node;
  const { sets, rest } = call.args;
  if (rest || sets.length < 2) return callUnknown(flow, call, undefined);
  escape(flow, sets.at(-1)!);
  connect(node, flow.union(...sets.slice(0, -1)));
  flow.link(sets.at(-2)!, call.result);
  flow.watch(
    flow.union(...sets.slice(0, -1)),
    (part) => part.types & (Type.function | Type.array) && flow.add(call.result, flow.unknown),
  );
};

const untilDone: Rule = (node, call) => {
  const { flow } = node;
  connect(node, flow.union(...call.args.from(0)));
  flow.add(call.result, promiseOf(flow, only(flow.unknown)));
};

const from: Rule = (node, call) => {
  const stream = newInstance(node, STREAM_PROTOTYPE);
  drive(node, stream);
  for (const set of call.args.from(0)) escape(node.flow, set);
  // A hook among the options gets the stream.
  whenType(node.flow, call.args.at(node.flow, 1), Type.anyObject, () => node.flow.escapeObject(stream));
  node.flow.add(call.result, stream);
};

/** A stream of a file or of a compressor. Node may use any member that the program gives it. */
export const createStream: Rule = (node, call, receiver) => {
  const { flow } = node;
  const stream = newInstance(node, NATIVE_PROTOTYPE);
  const handOver = (): void => flow.escapeObject(stream);
  drive(node, stream);
  // It may be an instance of a class such as `fs.ReadStream`.
  defineValue(flow, stream, brandOf(flow, node.platform.testedPrototype), BOOLEAN, false);
  const own = new Set(stream.members!.keys());
  watchMembers(flow, stream, ({ key }) => own.has(key) || isHidden(key) || handOver());
  emitFromNode(flow, stream, ['open', 'ready'], [only(flow.unknown)]);
  takeArguments(flow, ['copied', 'copied'], call.args, call, receiver);
  // A hook among the options gets the stream as `this`.
  flow.watch(flow.union(...call.args.from(0)), (options) => {
    if (options.sort === 'primitive' || options.isPlatform || options.holdsOnlyNumbers) return;
    for (const name of HOOKS) whenType(flow, readName(flow, only(options), name), Type.function, handOver);
  });
  flow.add(call.result, stream);
};

const LEGACY_PROTOTYPE: Description = {
  label: 'Stream.prototype',
  parent: EMITTER_PROTOTYPE,
  hasHeirs: true,
  members: { constructor: 'module stream', pipe },
};

/** Those of `Readable`, `Writable`, `Duplex`, `Transform` and `PassThrough`. */
export const STREAM_PROTOTYPE: Description = {
  label: 'Duplex.prototype',
  parent: LEGACY_PROTOTYPE,
  hasHeirs: true,
  isMerged: true,
  members: {
    [FLAGS]: 'boolean',
    '_readableState _writableState _construct _flush': 'undefined null',
    readableFlowing: 'boolean null',
    readableEncoding: 'string null',
    'readableHighWaterMark readableLength writableHighWaterMark writableLength writableCorked': 'number',
    'push unshift write isPaused': method(BOOLEAN),
    'pause resume end destroy setEncoding setDefaultEncoding': method(),
    'cork uncork _read _write _writev _final _transform _destroy _undestroy': method(fixedSet(UNDEFINED, NULL)),
    read: method('unknown'),
    pipe,
    unpipe,
    'iterator @@asyncIterator': iterate,
    constructor: 'module stream Readable Writable',
    'errored readableBuffer writableBuffer wrap compose @@asyncDispose @@nodejs.asyncDispose @@nodejs.rejection':
      'unlisted',
    'asIndexedPairs drop every filter find flatMap forEach map reduce some take toArray': 'unlisted',
  },
};

const NATIVE_PROTOTYPE: Description = {
  label: 'ReadStream.prototype',
  parent: STREAM_PROTOTYPE,
  members: { 'bytesRead bytesWritten': 'number', close: method(only(UNDEFINED)) },
};

const streamClass = (label: string, make: Entry): Description => ({
  label,
  call: construct,
  worksWithoutNew: true,
  prototype: STREAM_PROTOTYPE,
  parent: 'stream',
  members: { from: make, 'fromWeb toWeb wrap _fromList ReadableState WritableState': 'unlisted' },
});

export const STREAM_PROMISES: Description = {
  label: 'stream.promises',
  members: { 'pipeline finished': untilDone },
};

export const STREAM: Description = {
  label: 'Stream',
  call: initialiseEmitter,
  prototype: LEGACY_PROTOTYPE,
  parent: 'events',
  members: {
    Stream: 'module stream',
    Readable: streamClass('Readable', from),
    'Writable Duplex Transform PassThrough': streamClass('Writable', 'unlisted'),
    pipeline,
    finished,
    promises: STREAM_PROMISES,
    getDefaultHighWaterMark: '> number',
    'isDestroyed isDisturbed isErrored isReadable isWritable addAbortSignal compose destroy duplexPair': 'unlisted',
    'setDefaultHighWaterMark _isArrayBufferView _isUint8Array _uint8ArrayToBuffer': 'unlisted',
  },
};
