// From types to what the program receives.
import { bitOf, groupsByType } from './groups.js';
import { foreignInterfaces } from './judgements.js';
import { alternatives, basicTypes, Gives, named } from './types.js';

// What the platform took as JSON comes back parsed.
const readBack = new Map([['JsonIn', named('JsonOut')]]);

/** The signature that a type is called with, if it is a callback. */
export const callbackOf = (model, type) => type.callback ?? model.callbacks.get(type.name);

export function isCallable(model, type) {
  return callbackOf(model, type) !== undefined || model.containers.get(type.name)?.kind === 'callback interface';
}

const wrappers = { Promise: 'promise', Iterator: 'iterator', AsyncIterator: 'asyncIterator' };

function meaningOf(model, type, onDictionary) {
  const basic = basicTypes.get(type.name);
  if (basic) return { gives: basic.gives, groups: basic.group ? bitOf(basic.group) : 0 };
  // The platform hands out only callbacks that some script gave it.
  if (foreignInterfaces.has(type.name) || isCallable(model, type)) return { gives: Gives.foreign, groups: 0 };
  const container = model.containers.get(type.name);
  if (!container) throw new Error(`No definition for the type ${JSON.stringify(type)}`);
  if (container.kind === 'dictionary') onDictionary(container);
  model.groupsByType ??= groupsByType(model);
  return { gives: 0, groups: model.groupsByType.get(type.name) };
}

/** The `Result` for a value of any of `types`. Reports the dictionaries in it, whose members the program can read. */
export function resultOf(model, types, onDictionary) {
  let gives = 0;
  let groups = 0;
  const inner = { array: [], promise: [], iterator: [], asyncIterator: [] };
  for (const type of alternatives(model, types, readBack).values()) {
    if (type.generic === 'record') {
      // Its keys are in no specification, so it reads as data does.
      const values = resultOf(model, [type.of[1]], onDictionary);
      gives |= (values.groups || values.gives & Gives.buffer ? Gives.cloned : Gives.data) | (values.gives & Gives.foreign);
    } else if (type.generic) {
      inner[wrappers[type.generic] ?? 'array'].push(type.of[0]);
    } else {
      const meaning = meaningOf(model, type, onDictionary);
      gives |= meaning.gives;
      groups |= meaning.groups;
    }
  }
  const wrapped = Object.entries(inner).filter(([, of]) => of.length > 0);
  return {
    gives,
    ...(groups !== 0 && { groups }),
    ...Object.fromEntries(wrapped.map(([form, of]) => [form, resultOf(model, of, onDictionary)])),
  };
}
