import { defineDefinite, defineValue, whenPrepared } from '../heap/members.ts';
import type { Native } from '../heap/object.ts';
import { BOOLEAN, only, type PointsToSet } from '../heap/sets.ts';
import { OWN_KEY, STRING, TRUE, overlap } from '../ir/primitives.ts';
import { read } from '../semantics/access.ts';
import { convert, keysOf, watchKeys } from '../semantics/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../semantics/enumeration.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { brandOf } from '../semantics/instances.ts';
import type { Description, NodeRealm, Rule } from './node-description.ts';
import { EMITTER_PROTOTYPE } from './node-events.ts';
import { newData } from './outside-data.ts';

/** Any module may emit on the process. */
const listen: Rule = ({ flow, hearsWarnings }, call, receiver) => {
  const warning = flow.constants.string('warning');
  for (const set of call.args.from(0)) escape(flow, set);
  watchKeys(
    flow,
    keysOf(flow, call.args.at(flow, 0)),
    (event) => overlap(event, warning) && flow.add(hearsWarnings, TRUE),
  );
  flow.watch(receiver, (value) => (value.sort === 'object' && value.isBuiltIn) || escape(flow, only(value)));
  flow.link(receiver, call.result);
};

/** Node's `process`, what bundlers put in its place, and the environment as other runtimes give it. */
export function installProcess(node: NodeRealm, runLater: Native): void {
  const { flow, library } = node.platform;
  const process: Description = {
    label: 'process',
    members: {
      // A page's own stand-in may hold any data.
      env: flow.program.isForServer ? newEnvironment(node) : newProcessData(flow),
      'argv execArgv versions pid browser release exitCode': newProcessData(flow),
      'version platform arch type title execPath @@toStringTag': 'string',
      nextTick: (_node, call, receiver) => runLater(call, receiver),
      cwd: '> string',
      'exit uptime getuid geteuid getgid umask': 'text > number undefined',
      'memoryUsage cpuUsage': '> data',
      'on once off addListener prependListener prependOnceListener removeListener': listen,
      getBuiltinModule: (_node, call) => flow.link(node.require(call.args.at(flow, 0)), call.result),
    },
  };
  const object = node.objectOf(process);
  library.values(library.global, 'process?', only(object));
  const variables = { label: 'Deno.env', members: { get: 'text > string undefined' } };
  library.values(library.global, 'Deno?', only(node.objectOf({ label: 'Deno', members: { env: variables } })));
  whenPrepared(flow, object, () =>
    defineValue(flow, object, brandOf(flow, node.objectOf(EMITTER_PROTOTYPE)), BOOLEAN, false),
  );
}

/** Node converts what is stored there, so other code can put only text in it. */
function newEnvironment({ flow, platform }: NodeRealm): PointsToSet {
  const environment = platform.newShared('process.env', flow.realm.objectPrototype);
  defineDefinite(flow, environment, OWN_KEY, only(STRING), true).isDefinite = false;
  platform.library.addAnyMethod(environment);
  return only(environment);
}

/** The engine, other modules and child processes read what is stored in `process.argv` and its like, as text. */
function newProcessData(flow: Flow): PointsToSet {
  const { object, values } = newData(flow);
  const data = only(object);
  listKeys(flow, data, ENUMERABLE_STRINGS);
  convert(flow, read(flow, data, OWN_KEY), 'text');
  return values;
}
