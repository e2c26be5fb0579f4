import type { Call } from '../flow/call.ts';
import { callFunction } from '../flow/calls.ts';
import { only, type Cell } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../flow/enumeration.ts';
import type { Flow } from '../flow/flow.ts';
import { read } from '../flow/heap/access.ts';
import { defineValue } from '../flow/heap/members.ts';
import type { Native, Obj } from '../flow/heap/object.ts';
import { escape, onlook } from '../flow/outside.ts';
import { BOOLEAN, OWN_KEY, STRING, UNDEFINED } from '../flow/primitives.ts';
import { promiseOf } from '../flow/promises.ts';
import { addForeignRest } from './host.ts';
import { makeEnumerable, type Library } from './library.ts';
import { newDataValues } from './outside-data.ts';

const UNCAUGHT = /^(uncaughtException(Monitor)?|unhandledRejection)$/;

const isReport = (event: string): boolean => event === 'warning' || UNCAUGHT.test(event);

/** Node's `process`, and what bundlers put in its place. */
export function installProcess(library: Library, runLater: Native): void {
  const { flow, global } = library;
  const process = library.object('process');
  library.values(global, 'process?', only(process));
  library.values(process, 'env? argv? versions? pid? browser? release? exitCode?', newProcessData(flow));
  library.values(process, 'version? platform? arch? type? title? execPath?', only(STRING));
  library.methods(process, 'nextTick?', runLater);
  library.plain(process, { 'cwd?': '_>s', 'exit? uptime?': 'n>N' });
  library.methods(process, 'emit? emitWarning?', (call, receiver) => {
    // A listener for an event of the program's own making may do anything; the others only look.
    flow.watch(library.argument(call, 0), (name) => {
      const reports = name.sort === 'primitive' && isReport(name.text);
      // Among mixed values, it is the `emit` of another object that is meant.
      flow.postpone(() => call.args.from(0).forEach((cell) => (reports || (receiver.crowds && !flow.isStrict) ? onlook : escape)(flow, cell)));
      if (reports) for (const cell of call.args.from(1)) flow.link(cell, flow.thrown);
    });
    library.gives(call, BOOLEAN, UNDEFINED);
  });
  addForeignRest(library, process);
  addListening(library, process);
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

/** Other scripts only look at an uncaught error, but the program's own listener may use it, and the promise that it rejected. */
function report(flow: Flow, listeners: Cell, process: Obj): void {
  callFunction(flow, listeners, only(process), [flow.thrown, flow.union(flow.thrown, only(promiseOf(flow, only(UNDEFINED))))]);
}

/** Each of these methods is foreign too, like all members that are not listed. */
function addListening(library: Library, process: Obj): void {
  const { flow } = library;
  const define = (name: string, method: Obj): unknown => defineValue(flow, process, flow.constants.string(name), only(method));
  const listen = library.function('process.on', (call) => {
    flow.watch(library.argument(call, 0), (name) => (name.sort !== 'primitive' || name.isWild || isReport(name.text)) && report(flow, library.argument(call, 1), process));
    library.gives(call, process);
  });
  // They stay out of the library's names, under which a platform object is taken to have no method of another script.
  for (const name of ['on', 'once', 'addListener', 'prependListener', 'prependOnceListener']) define(name, listen);
  define('setUncaughtExceptionCaptureCallback', library.function('process.setUncaughtExceptionCaptureCallback', (call) => report(flow, library.argument(call, 0), process)));
}

/** An imported `node:process` is foreign, so only the event's name shows that a call adds such a listener. */
export function reportToForeignListener(flow: Flow, { args: { cells: [events, listeners] } }: Call): void {
  if (listeners) flow.watch(events, (name) => name.sort === 'primitive' && UNCAUGHT.test(name.text) && report(flow, listeners, flow.realm.foreign));
}
