import { many } from '../../many-classes.js';
class Task { start() { return 'started'; } }
const values = [...many, JSON.parse('"start"')];
const tasks = [new Task(), ...many];
for (let index = values.at(-1), round = 0; round < 1; index++, round++) console.log(tasks[0][index]());
