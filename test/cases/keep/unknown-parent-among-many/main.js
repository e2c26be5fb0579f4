import { defaults } from './external.js';
const settings = [];
settings.push({ __proto__: defaults }, { __proto__: defaults }, { __proto__: defaults });
const report = () => settings.forEach((each) => console.log(each.isOn ? 'on' : 'off'));
setTimeout(() => report());
