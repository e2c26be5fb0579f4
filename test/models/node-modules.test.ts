// Each is a program of its own. It must print the same once shaken, and lose every member whose name starts with `gone`.
import { describe, expect, test } from 'vitest';
import { defaultLimits } from '../../src/policy/limits.ts';
import { shake } from '../../src/shake.ts';
import { chunkOf, expectSameChunksOnceShaken, shakeFiles, withUnused } from '../support/text.ts';

function check(code: string, format: 'es' | 'cjs' = 'es') {
  const files = { 'main.js': withUnused(code) };
  expectSameChunksOnceShaken(format, files);
  expect(shakeFiles(format, files)['main.js']).not.toMatch(/gone[A-Z]/);
}

const given = (prelude: string, programs: string[]) =>
  test.each(programs)('%s', (code) => check(`${prelude}\n${code}`));
const branchOn = (condition) => `if (${condition}) console.log('yes'); else console.log('no');`;
/** A function that the analysis does not see. */
const outside = (code) => `(await import('node:vm')).runInThisContext(${JSON.stringify(code)})`;
const TASK = "class Task { run() { return 'ran'; } }";
const LEAN_TASK = "class Task { run() { return 'ran'; } goneUndo() {} }";
const REQUIRE = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

describe('each way to load a module finds its model', () => {
  const use = `${LEAN_TASK} const bus = new Emitter(); bus.on('task', (task) => console.log(task.run())); bus.emit('task', new Task());`;
  test.each([
    "import Emitter from 'node:events';",
    "import { EventEmitter as Emitter } from 'node:events';",
    "import * as events from 'node:events'; const Emitter = events.default;",
    "import 'node:os'; import * as events from 'events'; const Emitter = events.EventEmitter;",
    "const { EventEmitter: Emitter } = await import('node:events');",
    `${REQUIRE} const Emitter = require('events');`,
    `${REQUIRE} const interop = (m) => (m && m.__esModule ? m : { default: m }); const Emitter = interop(require('node:events')).default;`,
    "const Emitter = process.getBuiltinModule('events');",
    "import process from 'node:process'; const { Stream: Emitter } = process.getBuiltinModule('node:stream');",
  ])('%s', (load) => check(`${load}\n${use}`));

  test('require in a CommonJS chunk', () => check(`const Emitter = require('events'); ${use}`, 'cjs'));

  test("another chunk's export", () => {
    const files = {
      'main.js': `import { Emitter } from './node.js'; ${use}`,
      'node.js': "export { default as Emitter } from 'node:events';",
    };
    expect(shakeFiles('es', files)['main.js']).not.toContain('goneUndo');
  });

  test.each([
    [false, true],
    [true, false],
  ])('a bare name in a bundle whose isForServer is %s', (isForServer, isKept) => {
    const chunks = [chunkOf(withUnused(`import Emitter from 'events'; ${use}`))];
    const settings = { mode: 'remove', strict: false, limits: defaultLimits, trapMessage: () => '' } as const;
    const { edits } = shake({ format: 'es', chunks, isForServer }, settings);
    expect(edits.get('main.js')!.toString().includes('goneUndo')).toBe(isKept);
  });

  test('a namespace is no copy of the exports', () =>
    check(
      `import * as events from 'node:events'; ${["typeof events === 'object'", 'events.call', "'once' in events", 'Object.keys(events).length'].map(branchOn).join(' ')}`,
    ));
});

describe('what no table lists is unknown', () =>
  given(`import util from 'node:util'; import events from 'node:events'; import vm from 'node:vm'; ${TASK}`, [
    "console.log(vm.runInNewContext('task.run()', { task: new Task() }));",
    'util.callbackify(async () => new Task())((_, task) => console.log(task.run()));',
    "const bus = new events(); bus.on('a', () => new Task()); console.log(events.getEventListeners(bus, 'a')[0]().run());",
    "const bus = new events(); const all = events.on(bus, 'a'); bus.emit('a', new Task()); console.log((await all.next()).value[0].run());",
    "class Types extends util.MIMEType { shout() { return this.type.toUpperCase(); } } console.log(new Types('a/b').shout());",
    `${branchOn('util.noSuchThing')} ${branchOn('util.parseArgs')} ${branchOn('util.inspect.colors.red')}`,
    'class Spare { goneUndo() {} } util.getSystemErrorName(-2); console.log(util.inspect(new Spare()));',
  ]));

describe('an emitter passes arguments to listeners', () =>
  given(`import EventEmitter, { once } from 'node:events'; import { inherits } from 'node:util'; ${LEAN_TASK}`, [
    "class Queue extends EventEmitter { add() { this.emit('task', new Task()); } size() { return 1; } goneClear() {} } const queue = new Queue(); queue.on('task', function (task) { console.log(task.run(), this.size()); }); queue.add();",
    "function Queue() { EventEmitter.call(this); } inherits(Queue, EventEmitter); Queue.prototype.goneClear = function () {}; const queue = new Queue(); queue.once('task', (task) => console.log(task.run())).emit('task', new Task());",
    "const bus = new EventEmitter(); bus.on('a', (task) => task.goneUndo()); bus.on('b', (task) => console.log(task.run())); bus.emit('b', new Task());",
    "const bus = new EventEmitter(); bus.on('task', (task) => console.log(task.run())); bus.emit(['ta', 'sk'].join(''), new Task());",
    "const bus = new EventEmitter(); setTimeout(() => bus.emit('task', 1, new Task())); console.log((await once(bus, 'task'))[1].run());",
    "const bus = new EventEmitter(); setTimeout(() => bus.emit('error', new Task())); await once(bus, 'task').catch((task) => console.log(task.run()));",
    "const bus = new EventEmitter(); bus.on('newListener', (_, listener) => console.log(listener().run())); bus.once('a', () => new Task());",
    "const bus = new EventEmitter(); bus.on('removeListener', (_, listener) => console.log(listener()?.run())); bus.on('a', () => new Task()); bus.removeAllListeners('a');",
    "const bus = new EventEmitter(); bus.on(EventEmitter.errorMonitor, (task) => console.log(task.run())).on('error', () => {}); bus.emit('error', new Task());",
    "try { new EventEmitter().emit('error', new Task()); } catch (error) { console.log(error.context.run()); }",
    "const bus = new EventEmitter(); bus.on('a', () => { throw new Task(); }); try { bus.emit('a'); } catch (task) { console.log(task.run()); }",
    "const bus = new EventEmitter(); bus.once('a', () => new Task()); console.log(bus.listeners('a')[0]().run(), bus.rawListeners('a')[0].listener().run());",
    "const bus = new EventEmitter(); bus.on('a', () => new Task()).on('a', () => 1); console.log(bus._events.a[0]().run(), bus.eventNames());",
    "const bus = new EventEmitter(); bus.on('a', (task) => console.log(task.run())); Object.create(bus).emit('a', new Task()); new Proxy(bus, {}).emit('a', new Task());",
    "class Bus extends EventEmitter { on(...args) { console.log('on'); return super.on(...args); } removeListener() { console.log('off'); } } new Bus().once('a', () => {}).emit('a');",
    "class Bus extends EventEmitter { name(given) { return given ? this : 'bus'; } goneClear() {} } const bus = new Bus(); for (const given of [0, 1]) console.log(bus.name(given).trim?.());",
    `${branchOn('process instanceof EventEmitter')} process.umask(); process.hrtime(); process.nextTick((task) => console.log(task.run()), new Task());`,
    'class Bus extends EventEmitter { static make() { return new Task(); } static goneSpare() {} } console.log(Bus.make().run(), Object.keys(new Bus()));',
    `const bus = new EventEmitter(); ${['bus instanceof EventEmitter', 'new Task() instanceof EventEmitter', 'bus._eventsCount === 0', "'emit' in bus", 'bus.constructor === EventEmitter'].map(branchOn).join(' ')} console.log(new Task().run());`,
  ]));

describe('an emitter that others reach keeps all', () =>
  given(`import EventEmitter from 'node:events'; ${REQUIRE} ${TASK} const bus = new EventEmitter();`, [
    `${outside("(bus) => bus.on('a', (task) => console.log(task.run()))")}(bus); bus.emit('a', new Task());`,
    `bus.on('a', () => new Task()); ${outside("(bus) => console.log(bus.listeners('a')[0]().run())")}(bus);`,
    `class Bus extends EventEmitter { size() { return 1; } } new Bus().on('a', ${outside('(function () { console.log(this.size()); })')}).emit('a');`,
    "const { emit } = EventEmitter.prototype; EventEmitter.prototype.emit = function (name, task) { if (name === 'a') console.log(task.run()); return emit.apply(this, arguments); }; bus.emit('a', new Task());",
    `${outside('(same) => same')}(EventEmitter).prototype.emit = (name, task) => name === 'a' && console.log(task.run()); bus.emit('a', new Task());`,
    `const load = ${outside('(same) => same')}(require); load('events').prototype.emit = (name, task) => name === 'a' && console.log(task.run()); bus.emit('a', new Task());`,
    `const other = ${outside("new (process.getBuiltinModule('events'))()")}; Object.getPrototypeOf(other).emit = (name, task) => name === 'a' && console.log(task.run()); bus.emit('a', new Task());`,
    'class Bus extends EventEmitter { size() { return 1; } } const { init } = EventEmitter; EventEmitter.init = function () { if (this.size) console.log(this.size()); init.call(this); }; new Bus();',
    "const app = Object.assign({}, EventEmitter.prototype); app.on('task', (task) => console.log(task.run())); app.emit('task', new Task());",
    "EventEmitter.captureRejections = true; new EventEmitter().on('a', async () => { throw new Task(); }).on('error', (task) => console.log(task.run())).emit('a');",
    "class Bus extends EventEmitter { size() { return 1; } } process.on('warning', ({ emitter }) => console.log(emitter.size())); new Bus().setMaxListeners(1).on('a', () => {}).on('a', () => {});",
    "const domain = require('domain').create(); class Bus extends EventEmitter { size() { return 1; } } domain.on('error', (error) => console.log(error.domainEmitter.size())); domain.run(() => new Bus()).emit('error', new Error());",
    "EventEmitter.prototype.on.call(process, 'a', (task) => console.log(task.run())); process.emit('a', new Task());",
  ]));

describe('a stream calls its hooks, and no other method', () =>
  given(
    `import stream, { Readable, Writable, Transform, PassThrough, pipeline, finished } from 'node:stream'; import { inherits } from 'node:util';
     class Source extends Readable { _read() { this.push(this.first()); this.push(null); } first() { return 'a'; } size() { return 1; } goneRewind() {} }
     class Sink extends Writable { _write(chunk, _, done) { console.log(String(chunk)); done(); } _final(done) { console.log('final'); done(); } size() { return 2; } goneReset() {} }`,
    [
      'for await (const chunk of new Source()) console.log(String(chunk)); new Sink().end();',
      "new Source().pipe(new PassThrough()).pipe(new Sink()).on('finish', function () { console.log(this.size()); });",
      "new Source().pipe(new Sink().on('pipe', (source) => console.log(source.size())));",
      "console.log(pipeline(new Source(), new Transform({ transform(chunk, _, done) { this.push('b'); done(); } }), new Sink(), () => console.log('done')).size());",
      "await stream.promises.pipeline(Readable.from(['x']), new Sink()); new Source();",
      "finished(new Sink().end('a'), function () { console.log(this.size()); }); new Source();",
      'function Upper() { Transform.call(this); } inherits(Upper, Transform); Upper.prototype._transform = (chunk, _, done) => done(null, String(chunk).toUpperCase()); Upper.prototype.goneSpare = () => {}; new Source().pipe(new Upper()).pipe(new Sink());',
      "class Quiet extends Sink { write(...args) { console.log('write'); return super.write(...args); } } new Source().pipe(new Quiet());",
      'new Source().pipe(stream.Writable({ write(chunk, _, done) { console.log(this.writableLength); done(); } })); new Sink();',
      `const source = new Source(); ${['source instanceof Readable', 'source instanceof Writable', 'source instanceof stream', 'source.write', 'new Sink().writable', "source.listenerCount('a')"].map(branchOn).join(' ')}`,
    ],
  ));

describe('a stream hands on its chunks, and itself to what it is piped to', () =>
  given(
    `import { Readable, Writable, PassThrough, pipeline } from 'node:stream'; import EventEmitter from 'node:events'; ${TASK}
     class Source extends Readable { _read() { this.push(null); } size() { return 1; } }
     const printer = new Writable({ objectMode: true, write(task, _, done) { console.log(task.run()); done(); } });`,
    [
      'Readable.from([new Task()]).pipe(printer);',
      'const source = new PassThrough(); source.pipe(Object.assign(new PassThrough(), { size: () => 2 })); console.log(source._readableState.pipes[0].size());',
      'class Loud extends PassThrough { emit(name, ...args) { console.log(name, args[0]?.size?.()); return super.emit(name, ...args); } } new Source().pipe(new Loud());',
      "const source = new PassThrough({ objectMode: true }); source.pipe(printer); source.emit('data', new Task());",
      "printer.on('error', (task) => console.log(task.run())).destroy(new Task());",
      `new Source().pipe(${outside("new (process.getBuiltinModule('stream').PassThrough)().on('pipe', (source) => console.log(source.size()))")});`,
      `const sink = new PassThrough(); const source = new Source(); source.pipe(sink); ${outside("(sink) => sink.on('unpipe', (source) => console.log(source.size()))")}(sink);`,
      "class Sink extends EventEmitter { write() {} end() { console.log('end'); } } new Source().pipe(new Sink());",
      'pipeline(new Source(), async function* (source) { console.log(source.size()); }, printer, () => {});',
      'console.log(new Source()[Symbol.asyncIterator]().stream.size());',
      'console.log((await Readable.from([1]).map(() => new Task()).toArray())[0].run());',
    ],
  ));

describe('util', () => {
  given(`import util, { inspect, format, promisify, deprecate, debuglog, types } from 'node:util'; ${LEAN_TASK}`, [
    'class Box { size = 1; task = new Task(); goneOpen() {} } console.log(inspect(new Box(), { depth: 3 }), format("%j %s", new Box(), 1));',
    'class Box { [inspect.custom]() { return new Task().run(); } goneOpen() {} } console.log(inspect(new Box()));',
    "debuglog('app')('%O', new Task()); console.log(types.isPromise(new Task()), util.isDeepStrictEqual({ a: 1 }, { a: 2 }));",
    'const load = promisify((id, done) => done(null, new Task())); console.log((await load(1)).run());',
    'const load = promisify((...args) => args.pop()(new Task())); await load(...[1, 2]).catch((task) => console.log(task.run()));',
    'const load = () => {}; load[promisify.custom] = async () => new Task(); console.log((await promisify(load)()).run());',
    'const shop = { load: promisify(function (done) { done(null, this.make()); }), make: () => new Task() }; console.log((await shop.load()).run());',
    "process.noDeprecation = Date.now() < 0; const make = deprecate(() => new Task(), 'old'); console.log(make().run(), new (deprecate(Task, 'old'))().run());",
    'function Base() {} Base.make = () => new Task(); function Heir() {} util.inherits(Heir, Base); console.log(Heir.super_.make().run());',
  ]);
  given(
    `import util, { inspect, format } from 'node:util'; ${TASK} const box = Object.defineProperty({}, 'hidden', { value: 1 });`,
    [
      'console.log(inspect(box, { showHidden: true }));',
      'console.log(inspect(box, true));',
      "console.log(format('%o', box), util.formatWithOptions({ showHidden: true }, Object.defineProperty({}, 'more', { value: 1 })));",
      'inspect.defaultOptions.showHidden = true; console.log(inspect(box));',
      "const Module = (await import('node:module')).default; Module._load = () => ({ join: (task) => task.run() }); console.log(Module.createRequire(import.meta.url)('path').join(new Task()));",
      'util.format = (task) => task.run(); console.log(util.format(new Task()));',
      "const patch = (owner, name) => (owner[name] = (task) => task.run()); patch(util, ['for', 'mat'].join('')); console.log(util.format(new Task()));",
    ],
  );
});

describe('assert', () =>
  given(`import assert from 'node:assert'; ${LEAN_TASK}`, [
    'assert(new Task()); assert.deepStrictEqual({ a: 1 }, { a: 1 }); console.log(new Task().run());',
    'try { assert.equal(new Task(), 1); } catch (error) { console.log(error.actual.run()); }',
    "try { assert.deepEqual({ a: 1 }, { a: 2 }); } catch { console.log('differ'); }",
    "class Failure extends Error { hint() { return 'hint'; } } try { assert.ok(0, new Failure()); } catch (error) { console.log(error.hint()); }",
  ]));

describe("a listener's own apply and call run", () =>
  given(
    `import EventEmitter from 'node:events'; ${TASK} const bus = new EventEmitter(), listener = () => console.log('plain');`,
    [
      "listener.apply = (self, [task]) => console.log(task.run()); bus.on('a', listener).emit('a', new Task());",
      "listener.apply = (self, [task]) => console.log(task.run()); bus.once('a', listener).emit('a', new Task());",
      "listener.call = () => console.log('own'); bus.once('a', listener).emit('a');",
    ],
  ));

test("a module in require's cache takes a built-in one's place", () =>
  check(`${REQUIRE} ${TASK} require.cache.events = { loaded: true, exports: { once: (task) => console.log(task.run()) } };
    require('events').once(new Task(), 'a');`));

test("a resource leads to an AsyncLocalStorage's store", () =>
  check(`import { AsyncLocalStorage, executionAsyncResource } from 'node:async_hooks'; ${TASK}
    new AsyncLocalStorage().run(new Task(), () => {
      const resource = executionAsyncResource();
      console.log(Object.getOwnPropertySymbols(resource).map((key) => resource[key]?.run?.()).join(''));
    });`));

describe('an AsyncLocalStorage holds its store', () =>
  given(`import { AsyncLocalStorage } from 'node:async_hooks'; ${LEAN_TASK} const storage = new AsyncLocalStorage();`, [
    'await storage.run(new Task(), async () => { await 1; console.log(storage.getStore().run()); });',
    'storage.enterWith(new Task()); console.log(storage.getStore().run(), storage.exit((task) => task.run(), new Task()));',
  ]));

describe('what a module shares with the globals is the same', () =>
  given(
    `import { Buffer } from 'node:buffer'; import { URL } from 'node:url'; import { setTimeout } from 'node:timers'; import { ReadStream } from 'node:fs'; ${LEAN_TASK}`,
    [
      "Task.prototype.toString = () => 'a:b'; console.log(new URL(new Task()).protocol, Buffer.isBuffer(new Task()), new Task() instanceof ReadStream);",
      'setTimeout((task) => console.log(task.run()), 0, new Task());',
    ],
  ));

describe("a request's options are copied", () =>
  given(
    `import http from 'node:http'; import { once } from 'node:events'; ${LEAN_TASK}
     const server = http.createServer((request, response) => response.end(request.headers.team)).listen(0, '127.0.0.1');
     await once(server, 'listening');
     const place = { host: '127.0.0.1', port: server.address().port, headers: { connection: 'close', team: 'web' } };
     const print = (response) => response.on('data', (text) => console.log(String(text))).on('end', () => server.close());`,
    [
      'const options = { ...place }; http.get(options, print); options.onSent?.(new Task());',
      'const options = { keepAlive: false }; http.get({ ...place, agent: new http.Agent(options) }, print); options.onSent?.(new Task());',
      'class Tenant { id() { return 1; } } class Agent extends http.Agent { addRequest(request, options) { console.log(options.tenant.id()); super.addRequest(request, options); } } http.get({ ...place, agent: new Agent(), tenant: new Tenant() }, print);',
    ],
  ));

describe('files and compressors', () =>
  given(
    `import fs from 'node:fs'; import zlib from 'node:zlib'; import { Writable } from 'node:stream'; import { promisify } from 'node:util'; ${LEAN_TASK}
     class Sink extends Writable { _write(chunk, _, done) { console.log(String(chunk)); done(); } }`,
    [
      "class Lean extends Sink { goneReset() {} } fs.createReadStream('package.json').pipe(zlib.createGzip()).pipe(zlib.createGunzip()).pipe(new Lean());",
      `const file = fs.createReadStream('package.json').on('open', () => console.log(new Task().run())); ${['file instanceof fs.ReadStream', 'file.path', 'file.pending'].map(branchOn).join(' ')} file.close();`,
      "const file = fs.createReadStream('package.json'); file.open = function () { console.log('open'); this.destroy(); };",
      "const text = await promisify(fs.readFile)('package.json', 'utf8'); if (typeof text === 'function') text(new Task()); console.log(text);",
      "fs.stat('package.json', (_, stats) => console.log(stats.isFile(), new Task().run()));",
      'console.log(await promisify(setTimeout)(0, { size: () => 1 }).then((value) => value.size()));',
    ],
  ));

describe('a compiled subclass is followed too', () =>
  given(`import EventEmitter from 'node:events'; import { Readable } from 'node:stream'; ${LEAN_TASK}`, [
    ...['EventEmitter', 'Readable'].flatMap((base) =>
      [`${base}.call(this) || this`, `Reflect.construct(${base}, [], this.constructor)`].map(
        (make) =>
          `function Queue() { const self = ${make}; self.task = new Task(); return self; } Object.setPrototypeOf(Queue, ${base}); Queue.prototype = Object.create(${base}.prototype, { constructor: { value: Queue } }); Queue.prototype.first = function () { return this.task; }; console.log(new Queue().first().run());`,
      ),
    ),
    "const source = Readable.from([]).on('newListener', (name) => console.log(name, new Task().run())); source[Symbol.asyncIterator]().next();",
    `import { constants } from 'node:fs'; ${branchOn('constants.hasOwnProperty')}`,
  ]));
