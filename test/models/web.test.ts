import { describe, expect, test } from 'vitest';
import { Cell, only, type Value } from '../../src/flow/cell.ts';
import { Flow } from '../../src/flow/flow.ts';
import { defineCertain } from '../../src/flow/heap/members.ts';
import { defaultLimits } from '../../src/policy/limits.ts';
import { startProgram } from '../../src/flow/modules.ts';
import { StandardRealm } from '../../src/models/realm.ts';
import type { Bundle } from '../../src/syntax/bundle.ts';
import { Program } from '../../src/syntax/program.ts';
import { Type } from '../../src/syntax/types.ts';

interface Outcome {
  /** The objects that were passed to `probe`, by label. */
  readonly objects: string[];
  readonly types: number;
  /** How many of the program's own objects escaped, and were shown to onlookers. */
  readonly escaped: number;
  readonly onlooked: number;
}

const bundleOf = (code: string): Bundle => ({ format: 'es', chunks: [{ fileName: 'main.js', code, isEntry: true, modules: [] }] });
const isOwn = ({ value }: { value: Value }): boolean => value.sort === 'object' && !value.isPinned;
const labelOf = (value: Value): string => (value.sort === 'object' && value.label.replace("the platform's ", '')) || 'own';

function analyse(code: string, isStrict = false): Outcome {
  const flow = new Flow(new Program(bundleOf(`const el = document.querySelector('a');\n${code}`)), { ...defaultLimits, steps: 1e6 }, isStrict, (self) => new StandardRealm(self));
  const probed = new Cell();
  const probe = flow.newNative('probe', (call) => flow.link(call.args.at(flow, 0), probed));
  defineCertain(flow, flow.realm.global, flow.constants.string('probe'), only(probe), false);
  startProgram(flow);
  flow.solve();
  const objects = [...new Set(probed.values.filter(({ sort }) => sort !== 'primitive').map(labelOf))].toSorted();
  return { objects, types: probed.types, escaped: flow.escapes.filter(isOwn).length, onlooked: flow.looks.filter(isOwn).length };
}

const listen = (name: string, expression: string): string => `el.addEventListener(${name}, (event) => probe(${expression}));`;

describe('results', () => {
  test.each([
    'el.value', 'el.textContent', 'el.dataset.user', 'el.style.color', 'el.style.newerProperty', "localStorage.getItem('a')", 'localStorage.theme',
    'el.getBoundingClientRect().top', "new URL('a:b').searchParams.get('c')", "el.getContext('2d').measureText('a').width",
  ])('%s is a primitive', (expression) => {
    const { objects, types } = analyse(`probe(${expression});`);
    expect(objects).toEqual([]);
    expect(types & (Type.string | Type.number)).not.toBe(0);
  });

  test('a key of a dataset is a string, even if a storage has an operation of that name', () => {
    expect(analyse('probe(el.dataset.key);').types & Type.string).not.toBe(0);
  });

  test('a response parses to plain data', () => {
    expect(analyse("probe(await (await fetch('a')).json());").objects).toEqual(['outside data']);
  });

  test('a form has its controls as members', () => {
    expect(analyse('probe(el.username);').objects).toContain('node');
  });

  test.each(['el instanceof EventTarget', "new CustomEvent('a') instanceof Event", 'new DOMException() instanceof Error'])('%s may hold', (expression) => {
    expect(analyse(`probe(${expression});`).types & Type.true).not.toBe(0);
  });

  test('a node is no event', () => {
    expect(analyse('probe(el instanceof Event);').types & Type.true).toBe(0);
  });
});

describe('events', () => {
  test.each([
    ["'click'", ['event']],
    ["'change'", ['custom', 'event']],
    ["'message'", ['carrier', 'custom', 'event']],
    ["'cart-changed'", ['carrier', 'custom', 'event']],
    ['location.hash', ['carrier', 'custom', 'event']],
  ])('a listener for %s gets %j', (name, groups) => {
    expect(analyse(listen(name, 'event')).objects).toEqual(groups);
  });

  test('a handler goes by its name too', () => {
    expect(analyse('el.onclick = (event) => probe(event);').objects).toEqual(['event']);
  });

  test('with strict, any event may have any name', () => {
    expect(analyse(listen("'click'", 'event'), true).objects).toEqual(['carrier', 'custom', 'event']);
  });

  test('a target is a node or another event target', () => {
    expect(analyse(listen("'click'", 'event.target')).objects).toEqual(['node', 'target']);
    expect(analyse(listen("'keydown'", 'event.key')).objects).toEqual([]);
    expect(analyse(listen("'click'", 'event.detail')).objects).toEqual([]);
  });

  test('dispatching hands out no subclass of another interface', () => {
    expect(analyse("class Bus extends EventTarget {} new Bus().dispatchEvent(new Event('a'));").escaped).toBe(0);
  });
});

describe('unknown names', () => {
  test('may be foreign on a node and on an event of another script', () => {
    expect(analyse('probe(el.unheardOf);').objects).toContain('another script');
    expect(analyse(listen("'cart-changed'", 'event.unheardOf')).objects).toContain('another script');
  });

  test.each(['navigator', 'el.style', "new Event('a')", 'new DOMException()'])('may be there on %s, and are not foreign', (object) => {
    const { objects, types } = analyse(`probe(${object}.unheardOf);`);
    expect(objects).not.toContain('another script');
    expect(types & Type.truthy).not.toBe(0);
  });

  test('what an unknown operation is given escapes', () => {
    expect(analyse('navigator.unheardOf.request({});').escaped).toBe(1);
  });
});

describe('writes', () => {
  test.each(['el.style.color', 'el.dataset.user', 'el.textContent', "el.getContext('2d').fillStyle"])('to %s only convert', (place) => {
    const { objects, onlooked } = analyse(`probe(${place}); ${place} = {}; probe(${place});`);
    expect(objects).not.toContain('own');
    expect(onlooked).toBe(0);
  });

  test.each(['el.value', 'el.style.owner', "el.getContext('webgl').createTexture().filter", 'el.getBoundingClientRect().offset'])('to %s are read back, and seen', (place) => {
    const { objects, onlooked } = analyse(`${place} = {}; probe(${place});`);
    expect(objects).toContain('own');
    expect(onlooked).toBe(1);
  });

  test('to the prototype of EventTarget reach nodes', () => {
    expect(analyse('EventTarget.prototype.on = () => {}; probe(el.on);').objects).toContain('own');
  });
});

test.each([
  'v = v[location.hash]; v = v(v, v);',
  'v = v.addEventListener ?? v.constructor ?? fetch ?? ReadableStream; v = v(v, v); v = new v(v);',
])('feeding the platform to itself comes to an end: %s', (steps) => {
  const branches = steps.split(';').map((step) => `if (location.hash) { ${step} }`);
  expect(() => analyse(`let v = el; for (;;) { ${branches.join(' ')} }`)).not.toThrow();
});
