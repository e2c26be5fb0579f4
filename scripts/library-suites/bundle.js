import path from 'node:path';
import { build, createLogger } from 'vite';

const ENTRY = 'suite:entry';
const JEST = path.join(import.meta.dirname, 'jest.js');
const GLOBALS = ['describe', 'test', 'it', 'expect', 'beforeEach', 'afterEach', 'jest'];

/** One test file with its library and a stand-in for Jest. As a global or an external, Jest would make all that it is given escape. */
export async function bundleTest(suite, test, plugins) {
  const warnings = [];
  const warn = (text) => void (text.includes('[plugin enum-shake]') && warnings.push(text));
  const files = [...(suite.setup ?? []), test].map((file) => path.join(suite.root, file));
  const imports = files.map((file) => `import ${JSON.stringify(file)};`).join('\n');
  const entry = {
    name: 'entry',
    enforce: 'pre',
    // A library's `sideEffects: false` would drop its tests.
    resolveId: (id) => (id === ENTRY || files.includes(id) ? { id, moduleSideEffects: true } : null),
    load: (id) => (id === ENTRY ? `${imports}\nimport { runTests } from ${JSON.stringify(JEST)};\nrunTests();` : null),
  };
  const { output } = await build({
    root: suite.root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
    plugins: [entry, ...(suite.plugins ?? []), ...plugins],
    resolve: { alias: { '@jest/globals': JEST, ...suite.alias } },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      write: false,
      rolldownOptions: {
        input: ENTRY,
        tsconfig: false,
        transform: { inject: Object.fromEntries(GLOBALS.map((name) => [name, [JEST, name]])) },
        output: { codeSplitting: false },
      },
    },
  });
  return { code: output[0].code, warnings };
}
