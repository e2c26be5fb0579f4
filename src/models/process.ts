import type { Native } from '../heap/object.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { OWN_KEY, STRING, UNDEFINED, overlap } from '../ir/primitives.ts';
import { read } from '../semantics/access.ts';
import { convert, keysOf, watchKeys } from '../semantics/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../semantics/enumeration.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { addUnknownRest } from './host.ts';
import { makeEnumerable } from './library.ts';
import type { NodeRealm } from './node-description.ts';
import { newData } from './outside-data.ts';

/** Node's `process`, and what bundlers put in its place. */
export function installProcess(node: NodeRealm, runLater: Native): void {
  const { library } = node.platform;
  const { flow, global } = library;
  const process = library.object('process');
  library.values(global, 'process?', only(process));
  library.values(process, 'env? argv? versions? pid? browser? release? exitCode?', newProcessData(flow));
  library.values(process, 'version? platform? arch? type? title? execPath?', only(STRING));
  library.methods(process, 'nextTick?', runLater);
  library.plain(process, { 'cwd?': '_>s', 'exit? uptime?': 'n>N' });
  library.methods(process, 'emitWarning?', (call) => {
    for (const set of call.args.from(0)) escape(flow, set);
    library.gives(call, UNDEFINED);
  });
  library.methods(
    process,
    'on? once? off? addListener? prependListener? prependOnceListener? removeListener?',
    (call) => {
      callUnknown(flow, call, undefined);
      // A warning about too many listeners names their emitter.
      watchKeys(
        flow,
        keysOf(flow, library.argument(call, 0)),
        (event) => overlap(event, flow.constants.string('warning')) && escape(flow, node.listenedTo),
      );
    },
  );
  library.methods(process, 'getBuiltinModule?', (call) => library.gives(call, node.require(library.argument(call, 0))));
  addUnknownRest(library, process);
  makeEnumerable(process);
}

/** The engine, other modules and child processes read what is stored in `process.env` and its like, as text. */
function newProcessData(flow: Flow): PointsToSet {
  const { object, values } = newData(flow);
  const data = only(object);
  listKeys(flow, data, ENUMERABLE_STRINGS);
  convert(flow, read(flow, data, OWN_KEY), 'text');
  return values;
}
