import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { selectApps } from '../../playground/tools/apps.js';
import { measureApp, type Measurement } from '../../playground/tools/measure.js';
import { projectFolder } from '../../playground/tools/paths.js';
import { formatMovement, formatSizes } from '../../playground/tools/size-table.js';
import { scratchFolder } from './scratch.ts';

const out = scratchFolder();

describe('choosing apps', () => {
  test('no name means all but the variants', () => {
    expect(selectApps([])).toEqual(expect.arrayContaining(['tour', 'many-enums', 'three-scene']));
    expect(selectApps([])).not.toContain('many-enums-named');
  });

  test('a whole name wins over the start of a longer one', () => {
    expect(selectApps(['three', 'many-enums', 'three-scene'])).toEqual(['three-scene', 'many-enums']);
  });

  test.for([
    ['playground/start.js', ['nothing'], 'There is no app "nothing"'],
    ['playground/start.js', ['t'], '"t" could mean three-scene or tour'],
    ['playground/start.js', ['--options', '{'], '--options takes JSON'],
    ['playground/start.js', ['--fast'], "Unknown option '--fast'"],
    ['scripts/bench.js', ['--copies', '1.5'], '--copies takes a whole number'],
  ] as const)('%s %j explains the mistake', ([script, args, message]) => {
    const { status, stderr } = spawnSync(process.execPath, [script, ...args], { cwd: projectFolder, encoding: 'utf8' });
    expect(stderr).toContain(message);
    expect(stderr).toContain('Usage:');
    expect(status).toBe(2);
  });
});

describe('the size table', () => {
  const plain = { minified: 2000, gzip: 1000, brotli: 800 };
  const cart: Measurement = {
    app: 'cart',
    plain,
    shaken: { minified: 1000, gzip: 750, brotli: 720 },
    addedMs: 30,
    warnings: [],
  };

  test('shows each saving and their mean', () => {
    expect(formatSizes([cart, { ...cart, app: 'shop', shaken: plain, addedMs: 10 }]).split('\n')).toEqual([
      'app   minified  shaken  saved   gzip  shaken  saved  brotli  shaken  saved  added time',
      '----  --------  ------  -----  -----  ------  -----  ------  ------  -----  ----------',
      'cart     2,000   1,000  50.0%  1,000     750  25.0%     800     720  10.0%      +30 ms',
      'shop     2,000   2,000   0.0%  1,000   1,000   0.0%     800     800   0.0%      +10 ms',
      'mean                    25.0%                 12.5%                   5.0%      +20 ms',
    ]);
  });

  test('shows how the sizes moved', () => {
    expect(formatMovement(cart, cart)).toBe('cart: no change in size');
    expect(formatMovement(cart, { ...cart, shaken: { minified: 1010, gzip: 750, brotli: 715 } })).toBe(
      'cart: shaken +10 B minified, 0 B gzip, -5 B brotli',
    );
  });

  test('is filled from two real builds', async () => {
    const tour = await measureApp('tour', {}, out);
    expect(tour.plain.gzip).toBeLessThan(tour.plain.minified);
    expect(tour.shaken.minified).toBeLessThan(tour.plain.minified);
  });

  test('passes options on to the plugin', async () => {
    const tour = await measureApp('tour', { exclude: /./ }, out);
    expect(tour.shaken).toEqual(tour.plain);
  });
});
