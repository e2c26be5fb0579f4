import type { Call } from '../flow/call.ts';
import { callFunction } from '../flow/calls.ts';
import { fixedCell, only, type Cell } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../flow/enumeration.ts';
import type { Flow } from '../flow/flow.ts';
import { read } from '../flow/heap/access.ts';
import { defineCertain, defineValue } from '../flow/heap/members.ts';
import type { Obj } from '../flow/heap/object.ts';
import { escape, onlook, show } from '../flow/outside.ts';
import { BOOLEAN, NUMBER, OWN_KEY, STRING, Symbols, UNDEFINED } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';
import { clone, serialise } from './data.ts';
import { makeEnumerable, type Library } from './library.ts';
import { newDataValues } from './outside-data.ts';

const REPORTS = /^(uncaughtException(Monitor)?|unhandledRejection|warning)$/;

export function installConsole(library: Library): void {
  const { flow } = library;
  const console = library.object('console');
  library.values(library.global, 'console?', only(console));
  const printing = (names: string, formatAt: number): Obj => library.methods(console, names, (call) => {
    for (const cell of call.args.from(0)) show(flow, cell);
    flow.watch(library.argument(call, formatAt), (format) => {
      if ((format.types & Type.string) === 0) return;
      const text = format.sort === 'primitive' && format.form === 'constant' ? format.text : '%s%d%j';
      for (const cell of call.args.from(formatAt + 1)) {
        if (/%[sifc]/.test(text)) convert(flow, cell, 'text');
        if (text.includes('%d')) convert(flow, cell, 'number');
        if (text.includes('%j')) flow.watch(cell, (value) => value.sort === 'primitive' || serialise(flow, only(value)));
      }
    });
    library.gives(call, UNDEFINED);
  });
  printing('log info warn error debug trace? group? groupCollapsed? groupEnd? dir? dirxml? table? clear?', 0);
  printing('assert?', 1);
  library.methods(console, 'count? countReset? time? timeEnd? timeLog? timeStamp? profile? profileEnd?', (call) => {
    for (const cell of call.args.from(0)) show(flow, cell);
    library.convertArguments(call, 't_');
    library.gives(call, UNDEFINED);
  });
  library.values(console, 'Console? createTask?', only(flow.realm.onlooker));
  makeEnumerable(console);
  for (const owner of [console, library.global]) library.values(owner, Symbols.toStringTag, only(STRING));
}

export function installTimers(library: Library, cloned: Cell): void {
  const { flow, global } = library;
  // Node's timers are objects.
  const timer = library.object('a timer');
  library.plain(timer, { 'ref? unref? refresh? close?': '_>this', 'hasRef?': '_>b' });
  for (const key of [Symbols.toPrimitive, Symbols.dispose]) library.methods(timer, key, (call) => library.gives(call, NUMBER, UNDEFINED));
  const schedule = (firstArgument: number) => (call: Call): void => {
    const callback = library.argument(call, 0);
    callFunction(flow, callback, fixedCell(global, timer, UNDEFINED), call.args.drop(firstArgument));
    flow.watch(callback, (value) => value.types & Type.anyObject & ~Type.function && convert(flow, only(value), 'text'));
    if (firstArgument === 2) convert(flow, library.argument(call, 1), 'number');
    library.gives(call, NUMBER, timer, UNDEFINED);
  };
  library.methods(global, 'setTimeout? setInterval?', schedule(2));
  library.methods(global, 'setImmediate? queueMicrotask?', schedule(1));
  library.methods(global, 'structuredClone?', (call) => {
    for (const cell of call.args.from(0)) clone(flow, cell);
    library.gives(call, cloned);
  });
  library.methods(global, 'reportError?', (call) => {
    onlook(flow, library.argument(call, 0));
    flow.link(library.argument(call, 0), flow.thrown);
    library.gives(call, UNDEFINED);
  });

  const process = library.object('process');
  library.values(global, 'process?', only(process));
  library.values(process, 'env? argv? versions? pid? browser? release? exitCode?', newProcessData(flow));
  library.values(process, 'version? platform? arch? type? title? execPath?', only(STRING));
  library.methods(process, 'nextTick?', schedule(1));
  library.plain(process, { 'cwd?': '_>s', 'exit? uptime?': 'n>N' });
  library.methods(process, 'emit? emitWarning?', (call) => {
    // A listener for an event of the program's own making may do anything; the others only look.
    flow.watch(library.argument(call, 0), (name) => {
      const isReport = name.sort === 'primitive' && REPORTS.test(name.text);
      for (const cell of call.args.from(0)) (isReport ? onlook : escape)(flow, cell);
      if (isReport) for (const cell of call.args.from(1)) flow.link(cell, flow.thrown);
    });
    library.gives(call, BOOLEAN, UNDEFINED);
  });
  addForeignRest(library, process);
  hearReports(library, process);
  makeEnumerable(process);
}

/** The engine, other modules and child processes read what is stored in `process.env` and its like, as text. */
function newProcessData(flow: Flow): Cell {
  const values = newDataValues(flow);
  const data = only(values.values[0]);
  listKeys(flow, data, ENUMERABLE_STRINGS);
  convert(flow, read(flow, data, OWN_KEY), 'text');
  return values;
}

/** Other scripts only look at an uncaught error, but the program's own listener may use it. Besides, each of these methods is foreign. */
function hearReports(library: Library, process: Obj): void {
  const { flow } = library;
  const hear = (call: Call, index: number): void => void callFunction(flow, library.argument(call, index), only(process), [flow.thrown]);
  const define = (name: string, method: Obj): unknown => defineValue(flow, process, flow.constants.string(name), only(method));
  const listen = library.function('process.on', (call) => {
    flow.watch(library.argument(call, 0), (name) => (name.sort !== 'primitive' || name.isWild || REPORTS.test(name.text)) && hear(call, 1));
    library.gives(call, process);
  });
  // They stay out of the library's names, under which a platform object is taken to have no method of another script.
  for (const name of ['on', 'once', 'addListener', 'prependListener', 'prependOnceListener']) define(name, listen);
  define('setUncaughtExceptionCaptureCallback', library.function('process.setUncaughtExceptionCaptureCallback', (call) => hear(call, 0)));
}

export function newImportMeta(library: Library): Obj {
  const meta = library.object('import.meta');
  library.values(meta, 'url dirname? filename?', only(STRING));
  library.plain(meta, { 'resolve?': 't>s' });
  addForeignRest(library, meta);
  makeEnumerable(meta);
  return meta;
}

/** Members that are not listed are foreign. */
function addForeignRest({ flow }: Library, object: Obj): void {
  const listed = new Set(object.members!.keys());
  object.hasFixedKey = (key) => listed.has(key);
  defineCertain(flow, object, OWN_KEY, only(flow.realm.stranger), false).isCertain = false;
}
