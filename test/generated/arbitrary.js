// The plan of a program: which pieces it holds. fast-check shrinks plans, and `render.js` turns one into text.
// A member gets few uses, often none, since a second use would hide a first one that the analysis missed.
import fc from 'fast-check';
import { edges, effects } from './pieces/edges.js';
import { enumForms, enumNames, enumUses, enumValues } from './pieces/enums.js';
import { frameGroups } from './pieces/frames.js';
import { grammar } from './pieces/grammar.js';
import { namedKinds, protocolKinds, wholeUses } from './pieces/members.js';
import { keys, routes } from './pieces/routes.js';
import { shapes } from './pieces/shapes.js';
import { render } from './render.js';

const oneOf = (items) => fc.constantFrom(...items);
const upTo = (maxLength, item, minLength = 0) => fc.array(item, { minLength, maxLength, size: 'max' });
const record = (model) => fc.record(model, { noNullPrototype: true });
/** Shrinks towards the first choice. */
const weighted = (...choices) =>
  fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const rarely = (arbitrary, odds) => weighted([odds, fc.constant(undefined)], [1, arbitrary]);

const step = record({ route: oneOf(routes), home: oneOf(['inline', 'inline', 'own', 'shared']) });
const trip = weighted([3, fc.constant([])], [3, upTo(1, step, 1)], [1, upTo(3, step)]);
/** A template, with the trips for its first holes. */
const piece = (texts) => record({ text: oneOf(texts), trips: fc.tuple(trip, trip, trip) });
const use = (texts) => record({ piece: piece(texts), key: piece(keys) });

const memberOf = (kinds, names, inner) =>
  fc.oneof(
    ...kinds.map(({ definitions, uses }) =>
      record({
        definitions: fc.constant(definitions),
        name: oneOf(names),
        group: fc.nat(1),
        computedKey: rarely(piece(keys), 9),
        trips: fc.tuple(trip),
        uses: weighted([2, fc.constant([])], [5, upTo(1, use(uses), 1)], [1, upTo(2, use(uses))]),
        inner,
      }),
    ),
  );

// Inner members have names of their own and use no others, so no program recurs without end.
const innerMember = memberOf(namedKinds, ['inner', 'deep', 'filter'], fc.constant(undefined));
const NAMES = ['alpha', 'beta', 'gamma', 'delta', 'omega', 'sigma', 'add', 'update', 'size'];
const member = weighted(
  [3, memberOf(namedKinds, NAMES, rarely(innerMember, 2))],
  [1, memberOf(protocolKinds, NAMES, rarely(innerMember, 2))],
);

const surroundings = {
  trip,
  frames: weighted([2, fc.constant([])], [3, upTo(2, fc.oneof(...frameGroups.map(piece)), 1)]),
  wholeUse: rarely(use(wholeUses), 4),
  place: weighted(
    [5, fc.constant('main')],
    [4, oneOf(['function', 'imported', 'namespace', 'lazy', 'awaited', 'exported'])],
  ),
  isGuarded: weighted([1, fc.constant(false)], [7, fc.constant(true)]),
};

const objectScene = record({
  type: fc.constant('object'),
  shape: piece(shapes),
  members: upTo(4, member, 1),
  ...surroundings,
});

const enumScene = record({
  type: fc.constant('enum'),
  shape: piece(enumForms),
  values: fc.tuple(...enumNames.map(() => oneOf(enumValues))),
  isMinified: fc.boolean(),
  uses: upTo(3, record({ name: oneOf(enumNames), use: use(enumUses) })),
  ...surroundings,
});

const trees = fc.letrec((tie) => {
  const production = (text) =>
    record({
      text: fc.constant(text),
      parts: fc.tuple(...[...text.matchAll(/<(\w+)>/g)].map(([, name]) => tie(name))),
    });
  const choice = (texts) => {
    const recurs = texts.some((text) => text.includes('<'));
    return fc.oneof(
      recurs ? { maxDepth: 4, depthSize: 'xlarge', depthIdentifier: 'tree', withCrossShrink: true } : {},
      ...texts.map(production),
    );
  };
  return Object.fromEntries(Object.entries(grammar).map(([name, texts]) => [name, choice(texts)]));
});

const freeScene = record({
  type: fc.constant('free'),
  statements: upTo(8, trees.statement, 1),
  isInFunction: fc.boolean(),
});

const edgeScene = record({
  type: fc.constant('edge'),
  edge: piece(edges),
  effect: oneOf(effects),
  isInFunction: fc.boolean(),
});

const plans = record({
  format: weighted([7, fc.constant('es')], [2, oneOf(['cjs', 'iife', 'sloppy cjs'])]),
  scenes: weighted(
    [5, upTo(3, weighted([6, objectScene], [1, enumScene], [2, edgeScene]), 1)],
    [1, upTo(1, freeScene, 1)],
  ),
});

export const scenes = plans.map(render);

/** The program that a search with this seed tries first. */
export const programOf = (programs, seed) => fc.sample(programs, { seed, numRuns: 1, unbiased: true })[0];
