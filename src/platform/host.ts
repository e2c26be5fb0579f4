import type { Call } from '../flow/call.ts';
import { callFunction } from '../flow/calls.ts';
import { fixedCell, only, type Cell } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import { readName } from '../flow/heap/access.ts';
import { defineCertain } from '../flow/heap/members.ts';
import type { Native, Obj } from '../flow/heap/object.ts';
import { iterate } from '../flow/iteration.ts';
import { onlook, show } from '../flow/outside.ts';
import { NUMBER, OWN_KEY, STRING, Symbols, UNDEFINED } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';
import { clone, serialise } from './data.ts';
import { makeEnumerable, type Library } from './library.ts';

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

/** Returns what a function does that runs its first argument later. */
export function installTimers(library: Library, cloned: Cell): Native {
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
    clone(flow, library.argument(call, 0));
    iterate(flow, readName(flow, library.argument(call, 1), 'transfer'));
    library.gives(call, cloned);
  });
  library.methods(global, 'reportError?', (call) => {
    onlook(flow, library.argument(call, 0));
    flow.link(library.argument(call, 0), flow.thrown);
    library.gives(call, UNDEFINED);
  });
  return schedule(1);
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
export function addForeignRest({ flow }: Library, object: Obj): void {
  const listed = new Set(object.members!.keys());
  object.hasFixedKey = (key) => listed.has(key);
  defineCertain(flow, object, OWN_KEY, only(flow.realm.stranger), false).isCertain = false;
}
