// From types to what the program receives.
import { foreignInterfaces } from './judgements.js';
import { alternatives, basicTypes, Gives, named } from './types.js';

// What the platform took as JSON comes back parsed.
const readBack = new Map([['JsonIn', named('JsonOut')]]);

/** The signature that a type is called with, if it is a callback. */
export const callbackOf = (model, type) => type.callback ?? model.callbacks.get(type.name);

export function isCallable(model, type) {
  return callbackOf(model, type) !== undefined || model.containers.get(type.name)?.kind === 'callback interface';
}

function bitsOf(model, type, onDictionary) {
  if (basicTypes.has(type.name)) return basicTypes.get(type.name).gives;
  if (foreignInterfaces.has(type.name)) return Gives.foreign;
  // The platform hands out only callbacks that some script gave it.
  if (isCallable(model, type)) return Gives.held | Gives.foreign;
  const container = model.containers.get(type.name);
  if (!container) throw new Error(`No definition for the type ${JSON.stringify(type)}`);
  if (container.kind === 'dictionary') onDictionary(container);
  return Gives.object;
}

/** The `Result` for a value of any of `types`. Reports the dictionaries in it, whose members the program can read. */
export function resultOf(model, types, onDictionary) {
  let gives = 0;
  const elements = [];
  const promised = [];
  for (const type of alternatives(model, types, readBack).values()) {
    if (!type.generic) gives |= bitsOf(model, type, onDictionary);
    else if (type.generic === 'Promise') promised.push(type.of[0]);
    else if (type.generic !== 'record') elements.push(type.of[0]);
    // Its keys are in no specification, so it reads as data does.
    else gives |= Gives.data | (resultOf(model, [type.of[1]], onDictionary).gives & (Gives.object | Gives.foreign));
  }
  return {
    gives,
    ...(elements.length > 0 && { array: resultOf(model, elements, onDictionary) }),
    ...(promised.length > 0 && { promise: resultOf(model, promised, onDictionary) }),
  };
}
