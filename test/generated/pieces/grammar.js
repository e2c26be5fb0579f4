// Free-form code over a few variables, for what depends on the order of events:
// loops, reassignment, early exits, fields that are only written, arguments that are not used.
// `<name>` stands for a production of that name. The first production of each must not recur.
import { table } from './table.js';

/** Every method says that it ran, so a call needs no `log` around it. */
export const PRELUDE = `
  class A { #own = L; p = L; constructor(q) { this.q = q; } m() { log(L); return this.q; } n(x) { log(L); this.p = x; }
    peek() { return this.#own; } poke(x) { this.#own = x; } static is(x) { return Object(x) === x && #own in x; } }
  class B extends A { m() { log(L); return super.m(); } get r() { log(L); return this.p; } set r(x) { log(L); this.q = x; } }
  function C(p, q) { this.p = p; if (q) this.q = q; }
  C.prototype.m = function () { log(L); return this.p; };
  C.prototype.r = L;
  const say = (x) => log(typeof x === 'object' || typeof x === 'function' ? typeof x : x);
  let a = new A(), b = new B(L), c = { m() { log(L); } };
  var d;`;

export const grammar = {
  variable: ['a', 'b', 'c', 'd'],
  field: ['p', 'q', 'r'],
  constant: ['L', '0', '1', 'true', 'false', 'null', 'undefined', "''", "'p'", "'m'"],
  type: ["'object'", "'string'", "'function'", "'undefined'", "'number'"],
  class: ['A', 'B', 'C'],
  value: table`
<variable>
<variable>
<variable>
<constant>
<constant>
new <class>(<value>)
new C(<value>, <value>)
({ <field>: <value>, m() { log(L); return <variable>; } })
({ __proto__: <variable>, get <field>() { log(L); return <variable>; } })
({ <field>: <value>, ...<variable> })
({ valueOf() { log(L); <variable> = <constant>; return 1; } })
[<value>, <value>]
(() => <variable>)
<variable>?.<field>
<variable>?.<field>
<variable>.<field>
<variable>?.[0]
<variable>?.[<constant>]
<variable>?.m?.(<value>)
<variable>?.peek?.()
(typeof d === 'function' ? d() : <value>)
(<variable> = <value>)
(<test> ? <value> : <value>)
(<value> || <value>)
(<value> && <value>)
(<value> ?? <value>)
(<value> + <constant>)
(log(L), <value>)
first(<value>, <value>)
first(<value>)
second(<value>, <value>)
second(...[<value>], <value>)
((x, unused) => x)(<value>, <value>)
`,
  test: table`
<variable>
<value>
<variable>?.<field>
!(<test>)
(<test> && <test>)
(<test> || <test>)
typeof <variable> === <type>
typeof <variable> !== <type>
typeof <variable>?.<field> === <type>
<variable> instanceof <class>
<variable> === <value>
<variable> !== <constant>
<variable> == <constant>
<variable> != null
<variable>?.<field> === <constant>
Array.isArray(<variable>)
A.is(<variable>)
'<field>' in Object(<variable>)
`,
  statement: table`
say(<variable>?.<field>);
say(<value>);
say(<test>);
<variable>?.m?.();
<variable>?.m?.();
<variable>?.n?.(<value>);
<variable>?.poke?.(<value>);
<variable> = <value>;
<variable> = <value>;
<variable> = <value>;
<variable> ??= <value>;
<variable> &&= <value>;
[<variable>, <variable>] = [<value>, <value>];
({ <field>: <variable> = <value> } = Object(<value>));
if (<variable> instanceof Object) <variable>.<field> = <value>;
Object(<variable>).<field> = <value>;
try { <variable>.<field> = <value>; } catch { log(L); }
delete Object(<variable>).<field>;
<class>.prototype.<field> = <constant>;
<value>;
{ const unused = <value>; }
{ let <variable> = <constant>; <statement> }
if (<test>) <statement>
if (<test>) <block> else <block>
if (<test>) <block> else if (<test>) <statement> else <statement>
for (let i = 0; i < 2; i++) <block>
for (let i = 0; i < 2; i++) { <statement> if (<test>) continue; <statement> }
for (let i = 0; i < 2 && (<test>); i++, <variable> = <value>) <block>
{ let i = 0; do { <statement> if (<test>) break; <statement> } while (i++ < 1); }
for (<variable> of [<value>, <value>]) <block>
{ name_: { <statement> if (<test>) break name_; <statement> } }
switch (<value>) { case <constant>: <statement> case <constant>: <statement> break; default: <statement> }
switch (typeof <variable>) { case <type>: <statement> break; default: <statement> case <type>: <statement> }
try { <statement> if (<test>) throw <value>; <statement> } catch (caught) { <variable> = caught instanceof Error ? 0 : caught; }
try { <statement> <statement> } catch { log(L); } finally <block>
(() => { <statement> if (<test>) return; <statement> })();
(() => { try { if (<test>) return; <statement> } finally <block> })();
(function (<variable>) <block>)(<value>);
later.push(() => <block>);
later.pop()?.();
(async () => { <statement> await 0; <statement> })();
{ const steps = (function* () { <statement> yield; <statement> })(); steps.next(); <statement> steps.next(); }
`,
  block: [
    '{ say(<variable>); }',
    '{ <statement> }',
    '{ <statement> <statement> }',
    '{ log(L); <statement> <statement> }',
  ],
};

export const HELPERS = `
  const later = [];
  function first(x, unused) { return x; }
  function second(unused, y = L) { return y; }`;
