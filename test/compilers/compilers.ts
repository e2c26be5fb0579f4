import { createRequire } from 'node:module';
import path from 'node:path';
import { transformSync as esbuild } from 'esbuild';
import { build, transformWithOxc, type Rolldown } from 'vite';

const require = createRequire(import.meta.url);

type Compile = (source: string, target: string) => string | Promise<string>;

const BROWSERS = { es5: 'ie 11', es2015: 'chrome 51', es2017: 'chrome 58', es2021: 'chrome 85' };

/** Oxc imports its helpers. */
async function withHelpers(code: string): Promise<string> {
  const input = path.join(import.meta.dirname, 'compiled.js');
  const { output } = (await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [
      { name: 'compiled', resolveId: (id) => (id === input ? id : null), load: (id) => (id === input ? code : null) },
    ],
    build: { write: false, minify: false, target: 'esnext', rollupOptions: { input } },
  })) as Rolldown.RolldownOutput;
  return output[0].code;
}

/** Each turns a TypeScript program into JavaScript for a target. */
export const compilers: Record<string, { readonly targets: readonly string[]; readonly compile: Compile }> = {
  tsc: {
    targets: ['es5', 'es2015', 'es2017', 'es2021'],
    compile: (source, target) =>
      require('typescript').transpile(source, {
        target,
        module: 'es2022',
        downlevelIteration: true,
        useDefineForClassFields: true,
      }),
  },
  Babel: {
    targets: ['es5', 'es2015', 'es2017', 'es2021'],
    compile: (source, target) =>
      require('@babel/core').transformSync(source, {
        cwd: import.meta.dirname,
        filename: 'main.ts',
        compact: false,
        presets: [
          ['@babel/preset-env', { targets: BROWSERS[target], modules: false }],
          ['@babel/preset-typescript', { allowDeclareFields: true }],
        ],
        plugins: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]],
      }).code,
  },
  SWC: {
    targets: ['es5', 'es2015', 'es2017', 'es2021'],
    compile: (source, target) =>
      require('@swc/core').transformSync(source, {
        jsc: {
          target,
          parser: { syntax: 'typescript', decorators: true },
          transform: { decoratorVersion: '2022-03', useDefineForClassFields: true },
        },
      }).code,
  },
  esbuild: {
    targets: ['es2015', 'es2017', 'es2021'],
    compile: (source, target) => esbuild(source, { loader: 'ts', target }).code.replaceAll(/\/\* \w+ \*\//g, ''),
  },
  Oxc: {
    targets: ['es2015', 'es2017', 'es2021'],
    compile: async (source, target) => withHelpers((await transformWithOxc(source, 'main.ts', { target })).code),
  },
};
