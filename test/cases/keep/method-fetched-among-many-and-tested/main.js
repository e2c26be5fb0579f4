import { many } from '../../many-classes.js';
const method = JSON.parse('"start"');
const service = [...many, new (class { start() {} })()].at(-1);
console.log(!!service[method], service[method] === undefined);
