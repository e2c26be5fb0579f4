import type { Call } from '../heap/call.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { NULL, Slot, UNDEFINED } from '../ir/primitives.ts';
import { read, readName, write } from '../semantics/access.ts';
import { callFunction } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { whenType } from '../semantics/narrowing.ts';
import { ownMethods } from '../semantics/read-only-escape.ts';
import { Type } from '../syntax/types.ts';
import { followedReceivers, type Description, type Rule } from './node-description.ts';

function keep(flow: Flow, call: Call, receiver: PointsToSet, stores: PointsToSet): void {
  write(flow, followedReceivers(flow, call, receiver), Slot.values, stores);
}

function runWith(flow: Flow, call: Call, receiver: PointsToSet, stores: PointsToSet, first: number): void {
  keep(flow, call, receiver, stores);
  flow.link(callFunction(flow, call.args.at(flow, first), only(NULL), call.args.drop(first + 1), call), call.result);
}

const construct: Rule = ({ flow }, call, receiver) => {
  const options = call.args.at(flow, 0);
  convert(flow, readName(flow, options, 'name'), 'text');
  keep(flow, call, receiver, readName(flow, options, 'defaultValue'));
  // Which of its own methods a storage calls differs between versions.
  for (const name of ['run', 'getStore', 'enterWith', 'disable', '_enable', '_propagate'])
    whenType(flow, ownMethods(flow, receiver, flow.constants.string(name)), Type.function, () =>
      escape(flow, receiver),
    );
};

export const ASYNC_LOCAL_STORAGE: Description = {
  label: 'AsyncLocalStorage',
  call: construct,
  members: { 'bind snapshot': 'unlisted' },
  prototype: {
    label: 'AsyncLocalStorage.prototype',
    hasHeirs: true,
    members: {
      run: ({ flow }, call, receiver) => runWith(flow, call, receiver, call.args.at(flow, 0), 1),
      exit: ({ flow }, call, receiver) => runWith(flow, call, receiver, only(UNDEFINED), 0),
      enterWith: ({ flow }, call, receiver) => {
        keep(flow, call, receiver, call.args.at(flow, 0));
        flow.add(call.result, UNDEFINED);
      },
      getStore: ({ flow }, call, receiver) => flow.add(read(flow, receiver, Slot.values, call.result), UNDEFINED),
      disable: '> undefined',
      constructor: 'module async_hooks AsyncLocalStorage',
      'name withScope enabled kResourceStore _enable _propagate': 'unlisted',
    },
  },
};
