// Compiled code loses what its source loses. Each program goes through each compiler and target, and then through a minifier.
import fs from 'node:fs';
import path from 'node:path';
import { minifySync } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { installPackages } from '../support/install.ts';
import { expectSameOutput, runScript, withUnused } from '../support/text.ts';
import { compilers } from './compilers.ts';

beforeAll(() => installPackages(import.meta.dirname));

/** The compiler leaves the syntax as it is, or its output fails without the plugin too. */
const UNSUPPORTED = /^decorators Oxc|^errors tsc es5/;

/** These must only behave the same. docs/results.md lists them. */
const KEEPS_MORE =
  /^(async|async-iteration|errors) \w+ es5|^async-iteration (tsc|Babel|SWC|Oxc) es201[57]|^decorators (esbuild|Babel es5)|^spread tsc es5|^private-members (Babel|SWC) es5|^(namespaces \w+|\w+ Oxc) \w+ minified/;

const folder = path.join(import.meta.dirname, 'programs');

describe.each(fs.readdirSync(folder).map((file) => path.parse(file).name))('%s', (program) => {
  const source = fs.readFileSync(path.join(folder, `${program}.ts`), 'utf8');
  const builds = Object.entries(compilers).flatMap(([name, { targets }]) => targets.map((target) => [name, target]));

  test.each(builds.filter((each) => !UNSUPPORTED.test([program, ...each].join(' '))))('%s %s', async (name, target) => {
    const compiled = await compilers[name].compile(source, target);
    const minified = minifySync('main.js', compiled, { module: true, compress: { target: 'es2015' } }).code;
    for (const code of target === 'es2015' ? [compiled, minified] : [compiled]) {
      const print = (files) => runScript(`(function () { 'use strict';${files['main.js']}\n})()`);
      expect(print({ 'main.js': code })).toHaveLength(1);
      const shaken = expectSameOutput('es', { 'main.js': withUnused(code) }, print)['main.js'];
      if (!KEEPS_MORE.test(`${program} ${name} ${target}${code === minified ? ' minified' : ''}`))
        expect(shaken).not.toMatch(/gone[A-Z]/);
    }
  });
});
