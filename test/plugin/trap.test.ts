import vm from 'node:vm';
import { expect, test } from 'vitest';
import { shakeFiles } from '../support/text.ts';

const { 'main.js': trapped } = shakeFiles(
  'cjs',
  {
    'main.js': `
    class Kettle { boil() { return 1; } descale() { return 2; } async rinse() { return 3; } }
    const kettle = new Kettle();
    kettle.boil();`,
  },
  { mode: 'trap', trapMessage: (_place, member) => `dropped ${member?.name}` },
);

/** Calls members as a library would that swallows errors, and returns the messages of those errors. */
async function swallow(names: string[], console: object | undefined): Promise<string[]> {
  const kettle = vm.runInNewContext(`${trapped}; kettle`, { console });
  const messages: string[] = [];
  for (const name of names) await (async () => kettle[name]())().catch(({ message }: Error) => messages.push(message));
  return messages;
}

test('a trap throws every time, and logs its error the first time', async () => {
  const logged: string[] = [];
  const thrown = await swallow(['descale', 'descale', 'rinse', 'descale', 'rinse'], {
    error: ({ message }: Error) => logged.push(message),
  });
  expect(thrown).toEqual(['descale', 'descale', 'rinse', 'descale', 'rinse'].map((name) => `dropped ${name}`));
  expect(logged).toEqual(['dropped descale', 'dropped rinse']);
});

test.each([
  ['is missing', undefined],
  ['throws', { error: () => JSON.parse('{') }],
])('a trap throws its own error if the console %s', async (_name, console) => {
  expect(await swallow(['descale'], console)).toEqual(['dropped descale']);
});
