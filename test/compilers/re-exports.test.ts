// A package that was compiled to CommonJS loses what its modules lose.
import { createRequire } from 'node:module';
import { transformSync as esbuild } from 'esbuild';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { installPackages } from '../support/install.ts';
import { expectSameOnceShaken, shakeFiles } from '../support/text.ts';

beforeAll(() => installPackages(import.meta.dirname));

const require = createRequire(import.meta.url);

const toCommonJs = {
  tsc: (code) => require('typescript').transpile(code, { target: 'es2020', module: 'commonjs', esModuleInterop: true }),
  Babel: (code) =>
    require('@babel/core').transformSync(code, {
      cwd: import.meta.dirname,
      presets: [['@babel/preset-env', { targets: 'chrome 100', modules: 'commonjs' }]],
    }).code,
  SWC: (code) =>
    require('@swc/core').transformSync(code, { jsc: { target: 'es2020' }, module: { type: 'commonjs' } }).code,
  esbuild: (code) => esbuild(code, { format: 'cjs' }).code,
};

const shared = {
  cart: `export class Cart { total() { return 5; } goneShare() {} }
    export class Order { send() { return 'sent'; } total() { return 'goneOrderTotal'; } }
    export class Refund { start() { return 'goneRefund'; } }
    export function audit(cart) { globalThis.goneAudit = cart; }
    export default class Shop { open() { return 'open'; } goneClose() {} }`,
  handwritten: `exports.price = (item) => item.price(); exports.leak = (item) => { globalThis.goneLeak = item; };`,
};

const use = (from) => `console.log(new ${from}Cart().total(), new ${from}Order().send());`;
const programs = {
  'by name': {
    index: `export { Cart, Order, Refund, audit } from 'cart';`,
    main: `import { Cart, Order } from 'index'; ${use('')}`,
  },
  'of all': { index: `export * from 'cart';`, main: `import { Cart, Order } from 'index'; ${use('')}` },
  'of all, twice': {
    inner: `export * from 'cart'; export const version = 1;`,
    index: `export * from 'inner';`,
    main: `import { Cart, Order, version } from 'index'; ${use('')} console.log(version);`,
  },
  'as a namespace': { index: `export * as shop from 'cart';`, main: `import { shop } from 'index'; ${use('shop.')}` },
  'of the default': {
    index: `export { default } from 'cart';`,
    main: `import Shop from 'index'; console.log(new Shop().open());`,
  },
  'imported whole': { main: `import * as shop from 'cart'; ${use('shop.')}` },
  'of handwritten CommonJS': {
    main: `import * as tools from 'handwritten'; console.log(tools.price({ price: () => 3, goneWeight() {} }));`,
  },
};

async function bundle(modules, compile) {
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'modules',
        enforce: 'pre',
        resolveId: (id) => (id in modules ? `/${id}.cjs` : null),
        load: (id) => (id.endsWith('.cjs') ? compile(modules[id.slice(1, -4)]) : null),
      },
    ],
    build: { write: false, minify: false, target: 'esnext', rollupOptions: { input: 'main' } },
  });
  return output[0].code;
}

const script = (code) => code.replace(/export (default|\{\s*\};)/, '');

const builds = Object.keys(toCommonJs).flatMap((compiler) => Object.keys(programs).map((kind) => [kind, compiler]));

test.each(builds)('exports %s, through %s', async (kind, compiler) => {
  const code = await bundle({ ...shared, ...programs[kind] }, toCommonJs[compiler]);
  expect(expectSameOnceShaken(script(code)).match(/gone[A-Z]\w*/g)).toBeNull();
});

test.each(['tsc', 'SWC'])('a thousand names pass three indexes within the budget, through %s', async (compiler) => {
  const names = Array.from({ length: 50 }, (_, index) => `models${index}`);
  const model = (name) =>
    Array.from({ length: 20 }, (_, index) => `export function ${name}_${index}() { return 'goneModel'; }`).join('\n');
  const modules = {
    ...shared,
    ...Object.fromEntries(names.map((name) => [name, model(name)])),
    inner: ['cart', ...names].map((name) => `export * from '${name}';`).join('\n'),
    middle: `export * from 'inner';`,
    index: `export * from 'middle';`,
    main: `import * as shop from 'index'; ${use('shop.')}`,
  };
  const files = { 'main.js': script(await bundle(modules, toCommonJs[compiler])) };
  expect(shakeFiles('cjs', files)['main.js']).not.toMatch(/gone[A-Z]/);
});
