import { callUnknown } from '../semantics/escape.ts';
import { escapeReadOnly } from '../semantics/read-only-escape.ts';
import type { Description, Rule } from './node-description.ts';

export const REQUIRE: Description = {
  label: 'require',
  call: (node, call) => node.flow.link(node.require(call.args.at(node.flow, 0), node.objectOf(REQUIRE)), call.result),
  members: { resolve: 'text options > string' },
};

const createRequire: Rule = (node, call) => {
  escapeReadOnly(node.flow, call.args.at(node.flow, 0));
  node.flow.add(call.result, node.objectOf(REQUIRE));
};

export const MODULE: Description = {
  label: 'Module',
  call: ({ flow }, call, receiver) => callUnknown(flow, call, receiver),
  members: { createRequire, isBuiltin: 'text > boolean', Module: 'module module', prototype: 'unlisted' },
};

/** The members of `Module` through which a program changes what `require` gives. */
export const LOADER_HOOKS = ['_load', 'prototype'];
