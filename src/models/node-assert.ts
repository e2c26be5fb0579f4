import type { Call } from '../heap/call.ts';
import { UNDEFINED } from '../ir/primitives.ts';
import { runConversions } from '../semantics/conversions.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { escapeReadOnly } from '../semantics/read-only-escape.ts';
import { clone } from './data.ts';
import { throwErrorWith, type Description, type Rule } from './node-description.ts';

/** A message may be an error to throw, or a function that gets the values. */
function takeMessage(flow: Flow, call: Call, index: number): void {
  for (const set of call.args.from(index)) escape(flow, set);
  flow.add(call.result, UNDEFINED);
}

/** Only a falsy value gets into the error. */
const ok: Rule = ({ flow }, call) => takeMessage(flow, call, 1);

const compare: Rule = ({ flow }, call) => {
  ['actual', 'expected'].forEach((name, index) => {
    const values = call.args.at(flow, index);
    escapeReadOnly(flow, values);
    runConversions(flow, values, 'number');
    clone(flow, values);
    throwErrorWith(flow, call, name, values);
    flow.watch(call.args.at(flow, 2), (message) => message.sort === 'object' && escape(flow, values));
  });
  takeMessage(flow, call, 2);
};

export const ASSERT: Description = {
  label: 'assert',
  call: ok,
  members: {
    strict: 'module assert',
    ok,
    'equal notEqual strictEqual notStrictEqual deepEqual notDeepEqual deepStrictEqual notDeepStrictEqual': compare,
    AssertionError: 'class',
  },
};
