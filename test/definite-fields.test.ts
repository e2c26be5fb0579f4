import { test } from 'vitest';
import { expectSameOnceShaken, withUnused } from './support/text.ts';

// Each is a program of its own: in one, the first read that misses would keep the branch for all.
test.each([
  'new (class { constructor() { check(this); this.ready = true; } })()',
  'new (class { constructor() { this.look(); this.ready = true; } look() { check(this); } })()',
  'new (class { constructor() { this.look = function () { check(this); }; this.look(); this.ready = true; } })()',
  'new (class { constructor() { this.look = function () { check(this); }; (this?.look)(); this.ready = true; } })()',
  'new (class { constructor() { this.look = function () { check(this); }; this.look``; this.ready = true; } })()',
  'new (class { constructor() { const look = () => check(this); look(); this.ready = true; } })()',
  'new (class { constructor() { this.look = () => check(this); const { look } = { look: this.look }; look(); this.ready = true; } })()',
  'new (class { constructor() { (this.look = () => check(this))(); this.ready = true; } })()',
  'new (class { #look = () => check(this); constructor() { [0].forEach(this.#look); this.ready = true; } })()',
  'new (class { constructor(unused = check(this)) { this.ready = true; } })()',
  'new (class { early = check(this); ready = true; })()',
  'new (class { constructor() { this.ready = (check(this), true); } })()',
  "new (class { constructor() { console.log(this.ready ? 'set' : 'missing'); this.ready = true; } })()",
  'new (class { constructor() { this.copy = this.peek; this.ready = true; } get peek() { return check(this); } })()',
  'new (class { constructor() { this.#first = 1; this.ready = true; } set #first(item) { check(this); } })()',
  "new (class { constructor() { this.ready = true; delete this.ready; console.log(this.ready); } get ready() { return 'inherited'; } set ready(item) {} })()",
  "new (class { ready; constructor() { console.log(this.ready ? 'set' : 'missing'); this.ready = true; } })()",
  "new (class { #ready; constructor() { this.look(); this.#ready = true; } look() { console.log(this.#ready ? 'set' : 'missing'); } })()",
  'new function () { check(this); this.ready = true; }()',
  "new (class { constructor() { this['look'](); this.ready = true; } look() { check(this); } })()",
  'new (class extends class { look() { check(this); } } { constructor() { super(); super.look(); this.ready = true; } })()',
])('a field is missing for code that sees the instance before it is set: %s', (construction) => {
  expectSameOnceShaken(
    withUnused(`const check = (item) => console.log(item.ready ? 'set' : 'missing');\n${construction};`),
  );
});

test('a field stays missing if a frozen `Object.prototype` refuses it', () => {
  expectSameOnceShaken(
    withUnused(
      "function Blank() { this.toString = null; } Object.freeze(Object.prototype); console.log(new Blank().toString ? 'inherited' : 'own');",
    ),
  );
});
