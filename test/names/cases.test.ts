// test/cases.test.ts runs these cases with the default limits.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { casesIn } from '../support/cases.ts';
import { buildProject } from './build.ts';

const CASES = path.join(import.meta.dirname, '../cases/names');

const BUDGETS = {
  'all is opaque': () => 0,
  'the app uses up its budget': (name: string) => (name === '' ? 20 : Infinity),
};

for (const folder of casesIn(CASES).filter((each) => fs.existsSync(path.join(each, 'expected.txt')))) {
  const { 'expected.txt': expected, ...sources } = Object.fromEntries(
    fs.readdirSync(folder).map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]),
  );
  const files = { ...sources, 'main.ts': "import './main.js';" };

  describe(path.relative(CASES, folder), () => {
    test.each(Object.entries(BUDGETS))('works where %s', async (_, budgetOf) => {
      const built = await buildProject(files, {}, { limits: { budgetOf } });
      expect([built.run(), built.warnings]).toEqual([expected.trimEnd(), []]);
    });

    test("fails the build under 'error'", async () => {
      await expect(buildProject(files, { names: 'error' })).rejects.toThrow(/The name of .* is read at main\.js:\d+/);
    });
  });
}
