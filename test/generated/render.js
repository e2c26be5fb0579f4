// From a plan to the chunks of a program. The words in the templates are listed in `pieces/table.js`.
import { Layout } from './layout.js';
import { enumNames } from './pieces/enums.js';
import { HELPERS, PRELUDE } from './pieces/grammar.js';
import { syntaxes } from './pieces/shapes.js';

const replaceWord = (text, word, by) => text.replace(new RegExp(`\\b${word}\\b`, 'g'), () => by);

function spellName(text, name) {
  const words = { M: name, _M: `_${name}`, HEAD: name.slice(0, 2), TAIL: name.slice(2), UPPER: name.toUpperCase() };
  if (name !== name.toLowerCase()) text = text.replace("'UPPER'.toLowerCase()", "' M'.trim()");
  return text.replace(/\b(_?M|HEAD|TAIL|UPPER)\b/g, (word) => words[word]);
}

const guard = (code) =>
  `try { ${code} } catch (error) { log('caught', error instanceof Error ? error.name : typeof error); }`;

class Renderer {
  /** The templates that the program is made of. */
  pieces = new Set();
  #count = 0;
  #sharedHelpers = new Map();

  constructor(format) {
    this.layout = new Layout(format);
  }

  #localise(text) {
    const id = ++this.#count;
    return text.replace(/\b([a-z]+)_\b/gi, `$1${id}`);
  }

  #helper({ text, form }) {
    const declarations = {
      module: text,
      body: `function pass_(x) { ${text} }`,
      expression: `const pass_ = (x) => ${replaceWord(text, 'X', 'x')};`,
    };
    const code = this.#localise(declarations[form]);
    const name = `pass${this.#count}`;
    this.layout.addHelper(name, code);
    return name;
  }

  #step(value, { route, home }) {
    this.pieces.add(route.text);
    if (home === 'inline' && route.form === 'expression') return `(${replaceWord(route.text, 'X', value)})`;
    if (home === 'inline' && route.form === 'body') return `(((x) => { ${route.text} })(${value}))`;
    if (home !== 'shared') return `(${this.#helper(route)}(${value}))`;
    // All the shared steps of a program take one of two routes, so that unrelated values meet in them.
    const slot = route.text.length % 2;
    if (!this.#sharedHelpers.has(slot)) this.#sharedHelpers.set(slot, this.#helper(route));
    return `(${this.#sharedHelpers.get(slot)}(${value}))`;
  }

  #travel(value, trip = []) {
    return trip.reduce((carried, step) => this.#step(carried, step), value);
  }

  /** `prepare` puts in what must be there before the holes are closed. */
  #fill({ text, trips }, prepare = (code) => code) {
    this.pieces.add(text);
    let code = prepare(this.#localise(text));
    for (let hole = 0; code.includes('«'); hole++)
      code = code.replace(/«([^«»]*)»/, (_, value) => this.#travel(value, trips[hole]));
    return code;
  }

  #key(piece, name) {
    return this.#fill(piece, (code) => spellName(code, name));
  }

  #use({ piece, key }, name, variable) {
    const code = this.#fill(piece, (text) => replaceWord(spellName(text, name), 'v', variable));
    return code.replace(/\bKEY\b/g, () => this.#key(key, name));
  }

  #definitions({ definitions, name, group, computedKey, trips, inner }) {
    const own = definitions.map((text) => {
      const [, form, key, code] = this.#fill({ text, trips }).match(/^(\w+) (\S+) (.*)$/s);
      const work = () =>
        inner?.uses.map((use) => `{ const self = this; ${this.#use(use, inner.name, 'self')} }`).join(' ') ?? '';
      const spelled = key !== 'M' ? key : computedKey ? `[${this.#key(computedKey, name)}]` : name;
      return { form, group, key: spelled, code: code.replace('WORK', work) };
    });
    return inner ? [...own, ...this.#definitions(inner)] : own;
  }

  #object({ shape, members }) {
    const spell = (_, syntax, group, target) =>
      members
        .flatMap((member) => this.#definitions(member))
        .filter((member) => group === '*' || member.group === Number(group))
        .map((member) => syntaxes[syntax](member, target))
        .join('\n');
    const [definition, value] = this.#fill(shape)
      .replace(/<(\w+) ([01*]) ?([\w.]*)>/g, spell)
      .split(' =>> ');
    return { definition, value, uses: members.flatMap(({ name, uses }) => uses.map((use) => ({ name, use }))) };
  }

  #enum({ shape, values, isMinified, uses }) {
    const steps = enumNames.map((name, index) => {
      const forward = `E${isMinified ? `.${name}` : `["${name}"]`} = ${values[index]}`;
      return values[index].endsWith('"') ? forward : `E[${forward}] = "${name}"`;
    });
    const separator = isMinified || shape.text.includes('(STEPS') ? ', ' : '; ';
    return { definition: this.#fill(shape).replace('STEPS', steps.join(separator)), value: 'K', uses };
  }

  #framed([frame, ...others], uses, variable) {
    if (!frame) return uses.map(({ name, use }) => this.#use(use, name, variable)).join('\n');
    const inner = /\bv\b/.test(frame.text) ? `v${++this.#count}` : variable;
    const code = this.#fill(frame, (text) => replaceWord(replaceWord(text, 'v', inner), 'X', variable));
    if (!code.includes('ELSE')) return code.replace('BODY', () => this.#framed(others, uses, inner));
    const arm = (parity) =>
      `log(L); ${this.#framed(
        others,
        uses.filter((_, index) => index % 2 === parity),
        inner,
      )}`;
    return code.replace(/BODY|ELSE/g, (word) => arm(word === 'BODY' ? 0 : 1));
  }

  #tree({ text, parts }) {
    this.pieces.add(text);
    let index = 0;
    return this.#localise(text).replace(/<\w+>/g, () => this.#tree(parts[index++]));
  }

  #freeScene({ statements, isInFunction }) {
    const code = `${PRELUDE}${HELPERS}\n${statements.map((statement) => this.#tree(statement)).join('\n')}`;
    this.layout.addCode(isInFunction ? `(function () { ${code} })();` : code);
  }

  #edgeScene({ edge, effect, isInFunction }) {
    const code = this.#fill(edge).replace(/\bEFFECT\b/g, () => `(${this.#fill({ text: effect, trips: edge.trips })})`);
    this.layout.addCode(isInFunction ? guard(`(function () { ${code} })();`) : code);
  }

  addScene(scene) {
    if (scene.type === 'edge') return this.#edgeScene(scene);
    if (scene.type === 'free') return this.#freeScene(scene);
    const { definition, value, uses } = scene.type === 'enum' ? this.#enum(scene) : this.#object(scene);
    const [name, variable] = [`K${++this.#count}`, `v${this.#count}`];
    const allUses = scene.wholeUse ? [...uses, { name: '', use: scene.wholeUse }] : uses;
    // An unused variable must not keep an enum's object alive.
    const framed = this.#framed(scene.frames, allUses, variable);
    const code = `${framed.includes(variable) || scene.type !== 'enum' ? `const ${variable} = ${this.#travel(value, scene.trip)};` : ''}\n${framed}`;
    const named = (text) => replaceWord(text, 'K', name);
    this.pieces.add(scene.place);
    this.layout.addScene(scene.place, name, named(definition), named(scene.isGuarded ? guard(code) : code));
  }
}

export function render({ format, scenes }) {
  const renderer = new Renderer(format);
  for (const scene of scenes) renderer.addScene(scene);
  const { layout, pieces } = renderer;
  let labels = 0;
  const finish = (code) => code.replace(/\bL\b/g, () => `'l${++labels}'`).replace(/\blog\(/g, 'console.log(');
  const files = Object.fromEntries(layout.files().map(([name, code]) => [name, finish(code)]));
  return { format: layout.format, files, pieces };
}
