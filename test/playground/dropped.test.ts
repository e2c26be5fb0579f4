import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildPair } from '../../playground/tools/build-pair.js';
import { readScripts } from '../../playground/tools/build.js';
import { generateEnumApp } from '../../playground/tools/enum-app.js';
import { planEnums } from '../../playground/tools/enum-names.js';
import { projectFolder } from '../../playground/tools/paths.js';
import { scratchFolder } from './scratch.ts';

const out = scratchFolder();

function wordsLeft(words: readonly string[], folder: string): string[] {
  const present = new Set(readScripts(folder).join('\n').match(/\w+/g));
  return words.filter((word) => present.has(word));
}

describe('the generated enum app', () => {
  test('has 239 enums with 1,223 distinct names of 16 characters on average', () => {
    const enums = planEnums();
    const names = enums.flatMap(({ members }) => members);
    expect(enums).toHaveLength(239);
    expect(names).toHaveLength(1223);
    expect(new Set(names).size).toBe(1223);
    expect(names.join('').length / names.length).toBe(16);
  });

  test('keeps its 238 lazy chunks and no name that is never read', async () => {
    const { readNames, unreadNames } = generateEnumApp();
    const { plainDir, shakenDir } = await buildPair('many-enums', out);
    expect(readScripts(shakenDir).filter((script) => /page \d+/.test(script))).toHaveLength(238);
    expect(wordsLeft(unreadNames, plainDir)).toEqual(unreadNames);
    expect(wordsLeft(readNames, shakenDir)).toEqual(readNames);
    expect(wordsLeft(unreadNames, shakenDir)).toEqual([]);
  });
});

// React hangs its state on elements, where other scripts can find it.
test("a date that React holds in its state keeps Luxon's methods", async () => {
  const withBody = (folder: string) =>
    readScripts(folder)
      .join('\n')
      .match(/(toRelativeCalendar|getPossibleOffsets)\([^)]*\)\{[^}]/g) ?? [];
  const { plainDir, shakenDir } = await buildPair('react-planner', out);
  expect(withBody(plainDir)).toHaveLength(2);
  expect(withBody(shakenDir)).toHaveLength(2);
});

describe('the tour', () => {
  test('loses what its comments say, when the top-level config builds it', async () => {
    // "items" and "toString" also name what stays, so Cart's toString is known by a word of its text.
    const gone = [
      'totalAbroad',
      'isEmpty',
      'with',
      'convertTo',
      'fromDollars',
      'sterling',
      'footnote',
      'OvernightFreight',
      'Courier',
    ];
    const kept = ['toJSON', 'toString', 'iterator', 'Small', 'Large'];
    const { plainDir } = await buildPair('tour', out);
    const shakenDir = path.join(out, 'tour');
    execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--outDir', shakenDir], {
      cwd: projectFolder,
    });

    expect(wordsLeft(gone, plainDir)).toEqual(gone);
    expect(wordsLeft([...kept, ...gone], shakenDir)).toEqual(kept);
  });
});
