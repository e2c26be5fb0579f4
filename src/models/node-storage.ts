import type { Call } from '../heap/call.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { NULL, Slot, UNDEFINED } from '../ir/primitives.ts';
import { read, readName, write } from '../semantics/access.ts';
import { callFunction } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { escape } from '../semantics/escape.ts';
import { whenType } from '../semantics/narrowing.ts';
import { ownMethods, show } from '../semantics/read-only-escape.ts';
import { Type } from '../syntax/types.ts';
import { followedReceivers, whenNamed, type Description, type NodeRealm, type Rule } from './node-description.ts';

/** Node hangs a store on each promise and timer that is made under it. A log shows those, and the module's hooks hand them out. */
function keep(node: NodeRealm, call: Call, receiver: PointsToSet, stores: PointsToSet): void {
  const { flow } = node;
  write(flow, followedReceivers(flow, call, receiver), Slot.values, stores);
  show(flow, stores);
  whenNamed(flow, node.objectOf(ASYNC_HOOKS), ['executionAsyncResource', 'createHook', 'AsyncResource'], () =>
    escape(flow, stores),
  );
}

function runWith(node: NodeRealm, call: Call, receiver: PointsToSet, stores: PointsToSet, first: number): void {
  const { flow } = node;
  keep(node, call, receiver, stores);
  flow.link(callFunction(flow, call.args.at(flow, first), only(NULL), call.args.drop(first + 1), call), call.result);
}

const construct: Rule = (node, call, receiver) => {
  const { flow } = node;
  const options = call.args.at(flow, 0);
  convert(flow, readName(flow, options, 'name'), 'text');
  keep(node, call, receiver, readName(flow, options, 'defaultValue'));
  // Which of its own methods a storage calls differs between versions.
  for (const name of ['run', 'getStore', 'enterWith', 'disable', '_enable', '_propagate'])
    whenType(flow, ownMethods(flow, receiver, flow.constants.string(name)), Type.function, () =>
      escape(flow, receiver),
    );
};

const ASYNC_LOCAL_STORAGE: Description = {
  label: 'AsyncLocalStorage',
  call: construct,
  members: { 'bind snapshot': 'unlisted' },
  prototype: {
    label: 'AsyncLocalStorage.prototype',
    hasHeirs: true,
    members: {
      run: (node, call, receiver) => runWith(node, call, receiver, call.args.at(node.flow, 0), 1),
      exit: (node, call, receiver) => runWith(node, call, receiver, only(UNDEFINED), 0),
      enterWith: (node, call, receiver) => {
        keep(node, call, receiver, call.args.at(node.flow, 0));
        node.flow.add(call.result, UNDEFINED);
      },
      getStore: ({ flow }, call, receiver) => flow.add(read(flow, receiver, Slot.values, call.result), UNDEFINED),
      disable: '> undefined',
      constructor: 'module async_hooks AsyncLocalStorage',
      'name withScope enabled kResourceStore _enable _propagate': 'unlisted',
    },
  },
};

export const ASYNC_HOOKS: Description = {
  label: 'async_hooks',
  members: { AsyncLocalStorage: ASYNC_LOCAL_STORAGE, AsyncResource: 'class' },
};
