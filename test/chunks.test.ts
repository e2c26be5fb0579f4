// Bundlers choose their own chunks and specifiers, so these programs go to `shake()` as text.
import { describe, test } from 'vitest';
import { expectSameChunksOnceShaken, withUnused } from './support/text.ts';

describe('an export that is read too early in a cycle still throws', () => {
  test.each([
    ['a default value', 'export default {};', 'value', 'value'],
    ['a default class', 'export default class {}', 'value', 'value'],
    ['a member of the namespace', 'export const value = {};', '* as first', 'first.value'],
    ['a pattern', 'export const value = {};', '* as first', '(({ value }) => {})(first)'],
    ['a spread', 'export const value = {};', '* as first', '({ ...first })'],
  ])('%s', (_name, exported, imported, read) => expectSameChunksOnceShaken('es', {
    'main.js': withUnused(`import './first.js';`),
    'first.js': `import './second.js'; ${exported}`,
    'second.js': `import ${imported} from './first.js'; try { ${read}; console.log('set'); } catch { console.log('unset'); }`,
  }));
});
