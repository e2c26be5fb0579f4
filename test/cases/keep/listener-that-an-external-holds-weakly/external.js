import v8 from 'node:v8';
import vm from 'node:vm';
v8.setFlagsFromString('--expose-gc');
export const collect = vm.runInNewContext('gc');
const references = [];
export const listen = (listener) => references.push(new WeakRef(listener));
export const listeners = () => references.map((reference) => reference.deref()?.());
