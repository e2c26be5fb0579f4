import { many } from '../../many-classes.js';
class Base {}
Object.assign(Base.prototype, { run() {}, rest() {} });
Base.prototype[JSON.parse('"stop"')] = () => {};
class Task extends Base { run() {} stop() {} }
for (const value of [new Task(), ...many]) for (const key in value) console.log(key);
