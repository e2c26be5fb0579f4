// The setter must survive: saved preferences are written by name to one of very many objects.
import { many } from '../../many-classes.js';
class Player {
  #level = 1;
  set volume(level) { this.#level = level; }
  play() { return this.#level; }
}
const player = [...many, new Player()].pop();
for (const [key, value] of Object.entries(JSON.parse('{"volume":7}'))) player[key] = value;
console.log(player.play());
