import type { Context } from '../../heap/context.ts';
import { lookUpDirectly } from '../../heap/lookups.ts';
import { defineValue, lockObject } from '../../heap/members.ts';
import { Mode } from '../../heap/object.ts';
import { BOOLEAN, only, type PointsToSet } from '../../heap/sets.ts';
import type { Site } from '../../heap/site.ts';
import type { Instruction } from '../../ir/instructions.ts';
import { NUMBER, STRING, UNDEFINED } from '../../ir/primitives.ts';
import { moduleAt } from '../../syntax/bundle.ts';
import { read, write } from '../access.ts';
import { arrayOf } from '../arrays.ts';
import { escape } from '../escape.ts';
import type { Flow } from '../flow.ts';
import { importedValues, moduleOf } from '../modules.ts';
import type { Rules } from './rules.ts';

export const variableRules: Rules<
  'move' | 'fetch' | 'load' | 'expose' | 'readImport' | 'readCommonJs' | 'readGlobal' | 'writeGlobal' | 'mapArguments'
> = {
  move(flow, context, { from, to }) {
    flow.link(context.setOf(from), context.setOf(to));
  },

  fetch(flow, context, { out, depth, slot, mayBeUndefined }) {
    const values = context.at(depth).setOf(slot);
    if (!mayBeUndefined) return void (context.sets[out] = values);
    flow.link(values, context.setOf(out));
    flow.add(context.setOf(out), UNDEFINED);
  },

  load(flow, context, { out, what }) {
    context.sets[out] = load(flow, context, what);
  },

  // Unknown code can read and assign the variable.
  expose(flow, context, { slot }) {
    flow.add(context.setOf(slot + 1), flow.unknown);
    escape(flow, context.setOf(slot));
  },

  readImport(flow, context, { out, target }) {
    context.sets[out] = importedValues(flow, target);
  },

  // `__filename` and `__dirname` are the two without a set.
  readCommonJs(flow, context, { out, name }) {
    context.sets[out] = moduleOf(flow, context.code.routine.chunk).commonJs!.get(name) ?? only(STRING);
  },

  readGlobal(flow, context, { out, key }) {
    const values =
      moduleOf(flow, context.code.routine.chunk).commonJs?.get(key.text) ??
      lookUpDirectly(flow, flow.realm.global, key, Mode.read).values;
    context.sets[out] = isExternalGlobal(flow, flow.site!) ? flow.union(values, only(flow.unknown)) : values;
    flow.site!.visit(context, values);
  },

  writeGlobal(flow, context, { key, value }) {
    write(flow, only(flow.realm.global), key, context.setOf(value));
  },

  // In sloppy code, a parameter and its place in `arguments` are one variable.
  mapArguments(flow, context, { slots }) {
    const list = context.setOf(context.code.arguments!);
    for (const slot of slots) {
      read(flow, list, NUMBER, context.setOf(slot));
      write(flow, list, NUMBER, context.setOf(slot));
    }
  },
};

/** The wrapper of a script reads its externals from globals, whatever their names. */
function isExternalGlobal({ program }: Flow, { node, routine }: Site): boolean {
  const { source } = routine.chunk;
  return (
    program.format !== 'es' &&
    program.format !== 'cjs' &&
    routine.spansModules &&
    source.modules.length > 0 &&
    !moduleAt({ chunk: source, offset: node.start })
  );
}

function load(flow: Flow, context: Context, what: Instruction<'load'>['what']): PointsToSet {
  switch (what) {
    case 'this':
      return context.receiver;
    case 'new.target':
      return context.newTarget;
    case 'callee':
      return only(context.callee!);
    case 'import.meta':
      return only(flow.realm.importMeta);
    case 'boolean':
      return BOOLEAN;
    case 'regular expression':
      return only(flow.realm.regExp());
    case 'data':
      return flow.realm.data();
    case 'template strings': {
      const array = arrayOf(flow, only(STRING));
      defineValue(flow, array, flow.constants.string('raw'), only(array), false);
      lockObject(flow, array);
      return only(array);
    }
  }
}
