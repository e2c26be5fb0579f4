import v8 from 'node:v8';
import vm from 'node:vm';
v8.setFlagsFromString('--expose-gc');
export const collect = vm.runInNewContext('gc');
