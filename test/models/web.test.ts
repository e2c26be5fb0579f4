// Each is a program of its own, so that no branch is kept for the sake of another.
import { describe, expect, test } from 'vitest';
import type { Members } from '../../src/models/platform.ts';
import { GLOBAL_OPERATIONS, INTERFACES, SINGLETONS, TESTED_CLASSES } from '../../src/models/web-table.ts';
import { expectSameChunksOnceShaken, expectSameOnceShaken, shakeFiles, withUnused } from '../support/text.ts';

const check = (code) => expectSameChunksOnceShaken('es', { 'main.js': withUnused(code) });
const shaken = (code) => shakeFiles('es', { 'main.js': code })['main.js'];
const branchOn = (condition) => `if (${condition}) console.log('yes'); else console.log('no');`;
/** Code that the analysis does not see. */
const outside = (code) => `(await import('node:vm')).runInThisContext(${JSON.stringify(code)});`;
const TASK = "class Task { run() { return 'ran'; } }";

describe('each entry gives what the runtime does', () => {
  const SAMPLES = {
    URL: "new URL('https://a:b@c.d:1/e?f=g#h')",
    URLSearchParams: "new URLSearchParams('a=b')",
    Headers: "new Headers({ a: 'b' })",
    Request:
      "new Request('https://a.b', { method: 'POST', body: '1', headers: { 'content-type': 'application/x-www-form-urlencoded' } })",
    Response: "new Response('1', { headers: { 'content-type': 'application/x-www-form-urlencoded' } })",
    Blob: "new Blob(['a'])",
    FormData: 'new FormData()',
    TextEncoder: 'new TextEncoder()',
    TextDecoder: 'new TextDecoder()',
    EventTarget: 'new EventTarget()',
    BroadcastChannel: "new BroadcastChannel('a').unref()",
    Timeout: 'setTimeout(() => {})',
  };
  const ARGUMENTS = {
    forEach: '() => {}',
    encodeInto: "'a', new Uint8Array(1)",
    decode: 'new Uint8Array(1)',
    getRandomValues: 'new Uint8Array(1)',
    dispatchEvent: "new Event('a')",
    addEventListener: "'a', () => {}",
    removeEventListener: "'a', () => {}",
    createObjectURL: 'new Blob()',
    redirect: "'https://a.b'",
    json: '1',
    slice: '0',
    structuredClone: '[]',
    parse: "'a:b'",
    fetch: "'data:,a'",
    toString: '',
    clearImmediate: '',
  };
  const usesOf = (subject: string, members: Members = {}) =>
    Object.entries(members).flatMap(([names, signature]) =>
      names.split(' ').map((name) => {
        const member = `${subject}[${name.startsWith('@@') ? `Symbol.${name.slice(2)}` : `'${name}'`}]`;
        return signature.includes('>') ? `${member}?.(${ARGUMENTS[name] ?? "'ab', 'b'"})` : member;
      }),
    );
  const TESTS = [
    "typeof v === 'string'",
    "typeof v === 'number'",
    'v === true',
    'v === false',
    'v === null',
    'v === undefined',
    "typeof v === 'object'",
    'Array.isArray(v)',
    'v?.next',
    'v?.byteLength >= 0',
    ...Object.keys(INTERFACES)
      .filter((name) => name in globalThis)
      .map((name) => `v instanceof ${name}`),
  ];
  const probe = (use) =>
    `{ const v = await ${use}; ${TESTS.map((condition) => `if (${condition}) console.log(${JSON.stringify(`${use}: ${condition}`)});`).join(' ')} }`;

  test.each(Object.entries(INTERFACES))('%s', (name, { members, statics }) =>
    check([...usesOf(SAMPLES[name], members), ...usesOf(name, statics)].map(probe).join('\n')),
  );

  test.each(['Performance', 'Crypto'])('%s', (name) =>
    check(usesOf(SINGLETONS[name].globals, SINGLETONS[name].members).map(probe).join('\n')),
  );

  test('the global object', () => check(usesOf('globalThis', GLOBAL_OPERATIONS).map(probe).join('\n')));

  test('the globals of a page', () => {
    const code = [
      "location.hash === '#a'",
      "navigator.userAgent.includes('b')",
      "localStorage.getItem('c') === null",
      'sessionStorage.theme',
      'sessionStorage.then',
    ]
      .map(branchOn)
      .join('\n');
    const page = () => ({
      location: { hash: '#a' },
      navigator: { userAgent: 'b' },
      localStorage: { getItem: () => null },
      sessionStorage: JSON.parse('{"theme":"dark","then":"now"}'),
    });
    expectSameOnceShaken(withUnused(code), page);
  });

  test('no class that is only tested for is an ancestor of an interface', () => {
    const ancestors = TESTED_CLASSES.split(' ').filter(
      (name) =>
        globalThis[name] &&
        Object.keys(INTERFACES).some((heir) => globalThis[heir]?.prototype instanceof globalThis[name]),
    );
    expect(ancestors).toEqual([]);
  });
});

describe('what is only read loses its unused methods', () => {
  test.each([
    "new URL('a:b').searchParams.set('c', item)",
    'new Headers().get(item)',
    'Response.json({ item })',
    "new BroadcastChannel('a').postMessage({ item })",
    'structuredClone(item)',
    "localStorage.setItem('a', item)",
    "new EventTarget().addEventListener('a', item)",
    'item instanceof HTMLElement || item instanceof Blob',
    "new URL('a:b').pathname.split('/').concat(item)",
    "(await (await fetch('a', { headers: { item } })).text()).concat(item)",
  ])('%s', (use) => {
    expect(shaken(`class Item { goneUnused() {} } const item = new Item(); console.log(${use});`)).not.toContain(
      'goneUnused',
    );
  });

  test("one place's escape leaves another's instances known", () => {
    const code = "class Item { goneUnused() {} } other(new Headers()); new Headers().set('a', new Item());";
    expect(shaken(code)).not.toContain('goneUnused');
  });
});

describe('what the table does not list is unknown', () => {
  test.each([
    "document.querySelector('a').append(item)",
    "document.createElement('div').title = item",
    "document.createElement('div').addEventListener('click', (event) => event.detail.run(item))",
    'document.cookie.use(item)',
    'navigator.unlisted(item)',
    "new URL('a:b').unlisted = item",
    'new Headers()[location.hash](item)',
    'new Node(item)',
    'fetch.preconnect(item)',
    'setTimeout.clock.add(item)',
    'console.log.original(item)',
    'localStorage.getItem.mock(item)',
    "process[Symbol.for('loader')].register(item)",
    'Response.unlisted(item)',
    ...['open', 'print', 'name', 'status', 'reportError', 'Option', 'Notification'].map((name) => `${name}(item)`),
  ])('%s', (use) => {
    expect(shaken(`class Item { kept() {} goneUnused() {} } const item = new Item(); ${use};`)).toContain('goneUnused');
  });
});

describe('arguments', () => {
  const wrapped = (body) => outside(`globalThis.fetch = async (input, options) => console.log(${body});`);
  test.each([
    `${wrapped('options.agent.run()')} ${TASK} fetch('a', { agent: new Task() });`,
    `${wrapped('options.agent.run()')} fetch('a', { agent: { run: () => 'ran' } });`,
    `${wrapped('options.agent.run()')} ${TASK} fetch('a', { get agent() { return new Task(); } });`,
    `${wrapped('options.agent.run()')} ${TASK} fetch('a', Object.create({ agent: new Task() }));`,
    `${wrapped('options.agent.run()')} ${TASK} fetch('a', Object.defineProperty({}, 'agent', { value: new Task() }));`,
    `${wrapped('options.agent.run()')} ${TASK} fetch('a', { ...{ ['AGENT'.toLowerCase()]: new Task() } });`,
    `${wrapped('options.agent.run()')} ${TASK} fetch('a', new Proxy({}, { get: () => new Task() }));`,
    `${wrapped('options.agent.run()')} ${TASK} const response = new Response(); response.agent = new Task(); fetch('a', response);`,
    `${wrapped('options.body.run()')} ${TASK} fetch('a', { body: new Task() });`,
    `${wrapped('input.run()')} ${TASK} fetch(new Task());`,
    `${wrapped('options.headers.raw()')} class Mine { raw() { return 'raw'; } } fetch('a', { headers: new Mine() });`,
    `${wrapped('options.onSent()')} const options = { isSent: false, onSent() { this.isSent = true; } }; await fetch('a', options); ${branchOn('options.isSent')}`,
    "console.log([...new Headers(new Map([['a', { toString: () => 'b' }]]))]);",
    "console.log([...new Headers({ *[Symbol.iterator]() { yield { *[Symbol.iterator]() { yield 'a'; yield 'b'; } }; } })]);",
    "class Id { toString() { return '7'; } } console.log(`${new URLSearchParams({ id: new Id(), ids: [new Id()] })}`);",
    'class Price { toJSON() { return 7; } } console.log(await Response.json({ prices: [new Price()] }, { status: 201 }).text());',
    "function work(unused) { return { kept: 1, unread: 2 }; } console.log((await import('node:vm')).runInThisContext(await new Blob(['(', work, ')()']).text()));",
    "const parts = { *[Symbol.iterator]() { yield 'a'; } }; console.log(await new Blob(parts, { type: 'a/b' }).text());",
    "class Row { a = 1; b = new Map([[1, { c: 2 }]]); } const [from, to] = [new BroadcastChannel('a'), new BroadcastChannel('a')]; to.onmessage = ({ data }) => { console.log(data); from.close(); to.close(); }; from.postMessage(new Row());",
    "console.log(await structuredClone({ blob: new Blob(['a']) }).blob.text());",
  ])('%s', check);
});

describe('instances', () => {
  test.each([
    "const url = new URL('a://b/c'); url.pathname = { toString: () => '/d' }; url.hash = 'e'; console.log(url.href);",
    `${TASK} const response = new Response(); response.json = async () => new Task(); console.log((await response.json()).run());`,
    "const blob = new Blob(['a']); Object.defineProperty(blob, 'type', { get: () => 'a/b' }); console.log(new Response(blob).headers.get('content-type'));",
    "const blob = Object.setPrototypeOf(new Blob(['a']), class extends Blob { get type() { return 'a/b'; } }.prototype); console.log(new Response(blob).headers.get('content-type'));",
    "class Loud extends URL { toString() { return 'loud'; } } console.log(`${new Loud('a:b')}`, new Loud('a:b') instanceof URL);",
    `${TASK} Headers.prototype.get = (task) => task.run(); console.log(new Headers().get(new Task()));`,
    `${TASK} Performance.prototype.now = () => new Task(); ${branchOn('performance.now().run')}`,
    `${TASK} ${outside('globalThis.patch = (prototype) => { prototype.get = (task) => task.run(); }')} patch(Headers.prototype); console.log(new Headers().get(new Task()));`,
    `${TASK} ${outside('globalThis.patch = ({ headers }) => { headers.get = (task) => task.run(); }')} const response = new Response(); patch(response); console.log(response.headers.get(new Task()));`,
    `${TASK} ${outside("globalThis.fire = (target) => target.dispatchEvent(new CustomEvent('click', { detail: (task) => task.run() }))")} const target = new EventTarget(); target.addEventListener('click', (event) => console.log(event.detail(new Task()))); fire(target);`,
    `const target = new EventTarget(); target.addEventListener('a', (event) => { event.target.seen = true; }); target.dispatchEvent(new Event('a')); ${['target.seen', '({ ...target }).seen', "Object.hasOwn(target, 'seen')", "Object.keys(target).includes('seen')", 'Object.assign({}, target).seen', "Object.getOwnPropertyDescriptor(target, 'seen').value"].map(branchOn).join('')}`,
    `const copy = {}; const url = new URL('a:b'); for (const key in url) copy[key] = url[key]; ${branchOn('copy.href')}`,
    `${branchOn("Object.getOwnPropertyDescriptor(URL.prototype, 'href').get.call(new URL('a:b'))")}`,
    `${branchOn("Object.prototype.toString.call(new URL('a:b')) === '[object URL]'")} ${branchOn("new URL('a:b').constructor.name === 'URL'")}`,
    `${['performance instanceof EventTarget', 'crypto instanceof Crypto', 'Object.create(Event.prototype) instanceof Event', "new File([], 'a') instanceof Blob", "'now' in performance"].map(branchOn).join('')}`,
    "try { new URL('nowhere'); console.log('valid'); } catch { console.log('invalid'); }",
    "await new Response('{').json().catch((error) => console.log(error instanceof SyntaxError ? 'syntax' : 'other'));",
    "for (const [name, value] of new Headers({ a: 'b' })) console.log(name ? name : 'none', value ? value : 'none');",
  ])('%s', check);

  test('a read of a global that may be refused stays', () => {
    const refusing = () =>
      new Proxy(
        {},
        {
          get: () => {
            throw new Error('refused');
          },
        },
      );
    expectSameOnceShaken(
      withUnused("try { localStorage.length; console.log('usable'); } catch { console.log('refused'); }"),
      () => ({ localStorage: refusing() }),
    );
  });
});
