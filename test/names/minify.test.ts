import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { Symbolicator } from '../../src/names/symbolicate.ts';
import { assignTags } from '../../src/names/tags.ts';
import { viteHosts } from '../hosts/hosts.ts';
import { codeOf, makeProject, run } from '../plugin/project.ts';
import { buildProject, OPAQUE } from './build.ts';

const MINIFY = { names: 'minify', report: true } as const;
const TAG = /minified:[0-9a-z]+/g;

describe('tags', () => {
  const names = fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[A-Ca-c_$\d]{1,4}$/)), {
    maxLength: 1500,
    size: 'max',
  });

  test('sort as the names do, for any set of names', () => {
    fc.assert(
      fc.property(names, fc.boolean(), (list, withoutDigits) => {
        const distinct = [...new Set(list)];
        const { prefix, endings } = assignTags(distinct, withoutDigits);
        const byTag = new Map(endings.map((ending, index) => [prefix + ending, distinct[index]]));
        const tags = [...byTag.keys()];
        expect(tags.toSorted().map((tag) => byTag.get(tag))).toEqual(distinct.toSorted());
        if (withoutDigits)
          expect(tags.toSorted(new Intl.Collator('en', { numeric: true }).compare)).toEqual(tags.toSorted());
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  test('sort as the names do in a build, for any enums', async () => {
    const members = fc.uniqueArray(fc.stringMatching(/^[A-Ca-c_]{1,3}\d?Zq$/), {
      minLength: 1,
      maxLength: 60,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(members, members, async (first, second) => {
        const built = await buildProject(
          {
            'enums.ts': `export enum First { ${first.join()} }\nexport enum Second { ${second.map((name) => `${name} = '.'`).join()} }`,
            'main.ts': `import { First, Second } from './enums';
          console.log([...[${first.map((_, value) => value).join()}].map((value) => First[value]), ...Object.keys(Second)].sort().join());`,
          },
          MINIFY,
        );
        expect(built.code).not.toContain('Zq');
        expect(built.runSymbolicated()).toBe([...first, ...second].sort().join());
      }),
      { seed: 5, numRuns: 6 },
    );
  });
});

describe('classes and functions', () => {
  test('whose name is read get a tag each, and the map stays out of the output', async () => {
    const built = await buildProject(
      {
        'other.ts': 'export class Entry {}',
        'main.ts': `import { Entry as Other } from './other';
        class Entry {} class Unread {} const saveDraft = () => {};
        console.log(new Entry().constructor.name, Other.name, saveDraft.name, new Unread() instanceof Entry);`,
      },
      { names: 'minify' },
    );
    expect(new Set(built.run().match(TAG)).size).toBe(3);
    expect(built.runSymbolicated()).toBe('Entry Entry saveDraft false');
    expect(built.code).not.toMatch(/Entry|saveDraft|Unread/);
    expect([Object.keys(built.files), built.warnings]).toEqual([['main.js'], []]);
    expect(built.infos.join()).toContain('; tagged 3 names');
    expect(JSON.parse(fs.readFileSync(path.join(built.root, '.enum-shake/names.json'), 'utf8')).formatVersion).toBe(1);
  });

  test('whose name reaches logic are tagged with a warning, unless marked @keepNames', async () => {
    const built = await buildProject(
      "class Plain {}\n/** @keepNames */\nclass Kept {}\nconsole.log(Plain.name === 'Plain', Kept.name === 'Kept');",
      MINIFY,
    );
    expect(built.run()).toBe('false true');
    expect(built.warnings).toEqual([expect.stringMatching(/class Plain \(main.ts:1\).*becomes a "minified:" tag/)]);
  });

  test('in a worker have tags of their own, in the same map', async () => {
    const built = await buildProject(
      {
        'worker.ts': 'class InWorker {}\nconsole.log(InWorker.name);',
        'main.ts': "class InPage {}\nconsole.log(InPage.name);\nnew Worker(new URL('./worker.ts', import.meta.url));",
      },
      MINIFY,
    );
    expect(
      new Symbolicator(path.join(built.root, '.enum-shake'))
        .text(built.code)
        .match(/In(?:Page|Worker)/g)
        ?.sort(),
    ).toEqual(['InPage', 'InWorker']);
  });

  test('fail the build if the map would be published', async () => {
    await expect(
      buildProject('class A {}\nconsole.log(A.name);', { names: 'minify', report: 'dist/report' }),
    ).rejects.toThrow('output folder');
  });
});

const ENUMS = `
  export enum Level { Medium, High, Low }
  export enum Sparse { Minus = -1, Half = 0.5, Twin = 0.5, Ten = 10 }
  export enum Route { Settings = '/account/settings/general', Home = '/' }
  export enum Mixed { Numbered = 3, Worded = 'w' }
  export enum Cased { apple, Banana }`;
const READABLE = /Medium|High|Low|Minus|Half|Twin|Ten|Settings|Home|Numbered|Worded/;
const withEnums = (main: string, enums = ENUMS) => ({
  'enums.ts': enums,
  'main.ts': `import { Cased, Level, Mixed, Route, Sparse } from './enums';\nconst input = process.argv[2] ?? 'Low';\n${main}`,
});

describe('enum names', () => {
  test.each([
    ['looked up by value', 'console.log([0, 1, 2].map((value) => Level[value]).sort().join(), Level.High)'],
    ['listed', 'console.log(Object.keys(Level).join(), Object.keys(Sparse).sort().join())'],
    ['listed with their values', 'console.log(Object.entries(Mixed).join(), Object.values(Level).join())'],
    ['used as keys of their own enum', 'for (const key in Level) if (isNaN(Number(key))) console.log(key, Level[key])'],
    [
      'listed, and read by name',
      'const { Home, Settings: other } = Route; console.log(Object.keys(Route).join(), Route.Settings, Home, other)',
    ],
    [
      'sorted by localeCompare',
      'console.log([0, 1, 2].map((value) => Level[value]).sort((a, b) => a.localeCompare(b)).join())',
    ],
    [
      'compared with each other',
      'console.log([0, 1, 2].map((value) => Level[value]).sort((a, b) => (a === b ? 0 : a < b ? -1 : 1)).join())',
    ],
    ['joined to other text', 'console.log(`${Level[input.length - 2]}est${Level[0]}${Level[2]}`)'],
  ])('%s become tags', async (_, main) => {
    const [plain, built] = await Promise.all([
      buildProject(withEnums(main), false),
      buildProject(withEnums(main), MINIFY),
    ]);
    expect([built.notes(), built.warnings]).toEqual([[], []]);
    expect(built.code.replace('`Low`', '')).not.toMatch(READABLE);
    expect(built.runSymbolicated()).toBe(plain.run());
  });

  test.each([
    ['looked up by outside text', 'console.log(Level[input], Level[0])', 'matched against other text at main.ts:3'],
    ['tested with `in`', 'console.log(input in Level, Level[0])', 'matched against other text'],
    [
      'compared with a literal',
      "console.log([1, 2].map((value) => Level[value] === 'High').join())",
      'matched against other text at main.ts:3',
    ],
    ['searched', 'console.log(Object.keys(Level).includes(input))', 'matched against other text'],
    [
      'sorted among other text',
      "console.log([Level[0], Level[1], 'Kilo'].sort().join())",
      'matched against other text',
    ],
    ['used as keys elsewhere', 'console.log(({ High: 1 })[Level[input.length - 2]])', 'used as a key'],
    ['serialised', 'console.log(JSON.stringify({ level: Level[input.length - 2] }))', 'stored or sent as data'],
    ['serialised as keys', 'console.log(JSON.stringify(Route))', 'stored or sent as data'],
    ['changed', 'console.log(Level[input.length - 2].toLowerCase())', 'processed as text'],
    [
      'searched among many objects',
      `console.log([${'{},'.repeat(50)} Level[input.length - 2]].includes('High'))`,
      'Level (enums.ts:2) keeps its names',
    ],
    [
      'serialised through a conversion',
      'console.log(JSON.stringify({ text: `${{ toString: () => Level[input.length - 1] }}` }))',
      'stored or sent as data',
    ],
    [
      'serialised as the message of an error',
      'console.log(JSON.stringify({ text: new Error(Level[input.length - 1]).message }))',
      'stored or sent as data',
    ],
    [
      'in an error that escapes',
      "globalThis.last = new Error(Level[input.length - 1]); console.log(new Function('return last.message')())",
      'could not be followed',
    ],
    [
      'returned by the callback of replace',
      "console.log(JSON.stringify('x'.replace(/x/, () => Level[input.length - 1])))",
      'processed as text',
    ],
    ['destructured', 'const [first] = Level[input.length - 1]; console.log(first)', 'processed as text'],
    [
      'a part of a date',
      'console.log(new Date(`${Level[input.length - 1]} 1 May 2020`).getMonth())',
      'processed as text',
    ],
    [
      'compared with a key that is assigned',
      'const seen = {}; seen.High = 1; console.log(Object.keys(seen)[0] === Level[input.length - 2])',
      'matched against other text',
    ],
    [
      'made keys behind a test',
      "const out = {}; for (const key in Level) if (typeof Level[key] === 'number') out[key] = 1; console.log(JSON.stringify(out))",
      'used as a key',
    ],
    [
      'made keys from its entries',
      'const out = {}; for (const [key, value] of Object.entries(Level)) if (value === 1) out[key] = key; console.log(JSON.stringify(out))',
      'used as a key',
    ],
    ['copied', 'console.log(Object.keys({ ...Route }).join(), { ...Route }.Home)', 'copied into another object'],
    [
      'collated otherwise',
      'console.log([0, 1].map((value) => Cased[value]).sort((a, b) => a.localeCompare(b)).join())',
      'orders them otherwise than < does',
    ],
    [
      'sorted with those of an enum that stays',
      'console.log([Level[0], Level[1], Sparse[10]].sort().join(), Sparse[10].trim())',
      'Level (enums.ts:2) keeps its names',
    ],
  ])('%s stay, with a note', async (_, main, note) => {
    const [plain, built] = await Promise.all([
      buildProject(withEnums(main), false),
      buildProject(withEnums(main), MINIFY),
    ]);
    expect(built.notes().join()).toContain(note);
    expect(built.run()).toBe(plain.run());
    expect((await buildProject(withEnums(main), MINIFY, OPAQUE)).run()).toBe(plain.run());
  });

  test.each([
    ['the enum is listed', 'console.log(Object.keys(mix(Level)).includes(input))'],
    ['the enum is looked into', 'console.log(mix(Level)[input], Level[input.length - 2])'],
    ['a member is read by its name', 'console.log(mix(Level).High, Level[input.length - 2])'],
    ['the enum is inherited from', 'console.log(mix(Object.create(Level)).High, Level[input.length - 2])'],
    ['an heir is looked into', 'console.log(mix(Object.create(Level))[input], Level[input.length - 2])'],
    ['a name is compared', "console.log(mix(Level[input.length - 2]) === 'High')"],
    ['a name is stored', 'const box = mix({}); box.level = Level[input.length - 2]; console.log(JSON.stringify(box))'],
    ['the other text comes from there', "console.log(Level[input.length - 2] === mix('High'))"],
    ['the key comes from there', "console.log(Level[mix('High')], Level[input.length - 2])"],
  ])('stay where, in an opaque package, %s', async (_, use) => {
    const files = withEnums(`const mix = (value) => [{}, {}, value].at(Math.sign(Date.now()) + 1); ${use}`);
    const [plain, built] = await Promise.all([buildProject(files, false), buildProject(files, MINIFY, OPAQUE)]);
    expect(built.notes().join()).toContain('Level (enums.ts:2) keeps its names');
    expect(built.run()).toBe(plain.run());
  });

  test.each(['.High', '[input]'])('stay where an heir that has escaped is read by %s', async (read) => {
    const files = withEnums(
      `console.log([{}, {}, Object.create(Level)].at(Math.sign(Date.now()) + 1)${read}, Level[input.length - 2])`,
    );
    const [plain, built] = await Promise.all([buildProject(files, false), buildProject(files, MINIFY, OPAQUE)]);
    expect(built.run()).toBe(plain.run());
  });

  test.each([20, 1100])('stay where %i of them are sorted among other text', async (count) => {
    const main = `enum Step { ${Array.from({ length: count }, (_, index) => `Step${index}`).join()} }
      console.log([...Object.keys(Step), process.argv[2] ?? 'Zebra'].sort().at(-1));`;
    expect((await buildProject(main, MINIFY)).run()).toBe('Zebra');
  });

  test('stay where they are compared with what typeof gives', async () => {
    const built = await buildProject(
      'enum Kind { string, number }\nconsole.log(Kind[process.argv.length - 2] === typeof process.title);',
      MINIFY,
    );
    expect(built.run()).toBe('true');
  });

  const both = 'console.log(Level[input.length - 2], Sparse[13 - input.length])';

  test('marked @keepNames stay', async () => {
    const built = await buildProject(
      withEnums(both, ENUMS.replace('export enum Level', '/** @keepNames */ $&')),
      MINIFY,
    );
    expect(built.run()).toMatch(/^High minified:\w+$/);
  });

  test.each(['pin', 'off'] as const)('marked @minifyNames become tags under %s', async (names) => {
    const built = await buildProject(withEnums(both, ENUMS.replace('export enum Level', '/** @minifyNames */ $&')), {
      names,
    });
    expect(built.run()).toMatch(/^minified:\w+ Ten$/);
    expect(built.runSymbolicated()).toBe('High Ten');
  });

  test('share one prefix in a chunk', async () => {
    const built = await buildProject(
      withEnums('console.log(Object.keys(Level), Object.keys(Sparse), Object.keys(Mixed))'),
      MINIFY,
    );
    expect(built.code.match(/minified:/g)).toHaveLength(1);
  });

  test("become tags in esbuild's form and in tsc's", async () => {
    const root = makeProject({
      'level.ts': 'export enum Level { Medium, High }',
      'size.js':
        'export var Size;\n(function (Size) { Size[Size["Small"] = 1] = "Small"; Size[Size["Large"] = 2] = "Large"; })(Size || (Size = {}));',
      'main.js':
        "import { Level } from './level.ts';\nimport { Size } from './size.js';\nconsole.log(Object.keys(Level).sort().join(), Size[Size.Large]);",
    });
    const built = await viteHosts[0].build(root, { plugins: [enumShake({ names: 'minify' })], minify: true });
    expect(codeOf(built.files)).not.toMatch(/Medium|Large/);
    expect(new Symbolicator(path.join(root, '.enum-shake')).text(run(built.folder, 'main.js'))).toBe(
      '0,1,High,Medium Large',
    );
  });
});
