import { beforeAll, expect, test } from 'vitest';
import type { Files } from '../plugin/project.ts';
import { buildPage, command, reportOn } from './build.ts';

beforeAll(() => void buildPage());

const LONG = `'${'only an option drops this '.repeat(40)}'`;
const library = (name: string, spare: string): Files => ({
  [`node_modules/${name}/index.js`]: `export class Client { send() { return Date.now(); } spare() { return ${spare}; } }`,
});
const LEAKING: Files = {
  ...library('@mail/client', LONG),
  ...library('chat', LONG),
  ...library('tiny', '1'),
  'main.js': `import { Client as Mail } from './node_modules/@mail/client/index.js';
    import { Client as Chat } from './node_modules/chat/index.js';
    import { Client as Tiny } from './node_modules/tiny/index.js';
    globalThis.clients = [new Mail(), new Chat(), new Tiny()];
    console.log(clients[0].send());`,
};
const worker = (exports: string): Files => ({
  'main.js': `class App { fetch() { return Date.now(); } scheduled() {} mount() { return ${LONG}; } }\n${exports}`,
});

test.each([
  ['sealed', LEAKING, {}, ['@mail/client', 'chat']],
  ['sealed', LEAKING, { sealed: ['tiny', 'chat'] }, ['tiny', 'chat', '@mail/client']],
  [
    'usedExports',
    worker('export default new App();\nexport class Room {}'),
    {},
    ['default.fetch', 'default.scheduled', 'Room'],
  ],
])('%s is suggested with the gain that setting it brings', async (option, files, options, value) => {
  const { output } = await reportOn(files, options);
  const taken = (await reportOn(files, { [option]: value })).output;
  expect(output.suggestions).toMatchObject([{ option, value, gainBytes: taken.droppedBytes - output.droppedBytes }]);
  expect(taken.suggestions).toEqual([]);
});

test.each<[string, Files]>([
  ['nothing escapes', { ...LEAKING, 'main.js': LEAKING['main.js'].replace('globalThis.clients', 'const clients') }],
  ['the export is a literal', worker(`export default { fetch() {}, websocket() { return ${LONG}; } };`)],
  ['the export is a class', worker('export default App;')],
])('no option is suggested where %s', async (_name, files) => {
  expect((await reportOn(files)).output.suggestions).toEqual([]);
});

test('why puts the options after the lines, as they are written in a config', async () => {
  const { folder } = await reportOn(LEAKING);
  expect((await command('why', '--report', folder)).stdout).toMatch(
    /1\. .*main\.js:4[^]*Options that would save more\n\n- {2}2\.1 kB: sealed: \['@mail\/client', 'chat'\]\n.*mode: 'trap'.*\n.*It drops Client\.spare/,
  );
  expect(JSON.parse((await command('why', '--json', '--report', folder)).stdout).outputs[0].suggestions).toEqual([
    { option: 'sealed', value: ['@mail/client', 'chat'], gainBytes: expect.any(Number), advice: expect.any(String) },
  ]);
});
