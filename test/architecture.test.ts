import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expectSameOnceShaken, withUnused } from './support/text.ts';

const page = fs.readFileSync(new URL('../docs/architecture.md', import.meta.url), 'utf8');
const [program, edited] = Array.from(page.matchAll(/```js\n(.*?)```/gs), ([, code]) => code);

test('the program on the architecture page is edited as the page shows', () => {
  expect(expectSameOnceShaken(program).trim()).toBe(edited.trim());
});

test('all of it stays once the instance escapes', () => {
  const shaken = expectSameOnceShaken(withUnused(`${program}globalThis.debug = cart;`));
  for (const kept of ['share()', 'function describe', 'weight()', 'tip ? tip : 0']) expect(shaken).toContain(kept);
});
