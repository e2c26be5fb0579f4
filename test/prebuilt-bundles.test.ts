// Many packages ship with a module loader of their own, or with a compiler's code for CommonJS.
import { expect, test } from 'vitest';
import { repeat } from './support/programs.ts';
import { expectSamePackagesOnceShaken } from './support/text.ts';

const COUNT = 30;
const part = (index) => `function Part() {}
  Part.prototype.draw = function () { return '${index === COUNT - 1 ? 'last' : 'goneDraw'}'; };
  module.exports = Part;`;
const index = (specifierOf) =>
  `module.exports = { ${repeat(COUNT, (each) => `Part${each}: require(${specifierOf(each)})`, ', ')} };`;
const app = `console.log(new library.Part${COUNT - 1}().draw());`;

test('a loader that takes numbers, as that of webpack does', () => {
  const library = `const factories = { ${repeat(COUNT, (each) => `${each}: (module) => { ${part(each)} },`)} 99: (module, _, require) => { ${index(String)} } };
    const loaded = {};
    function load(id) {
      if (loaded[id] !== undefined) return loaded[id].exports;
      const module = (loaded[id] = { exports: {} });
      factories[id](module, module.exports, load);
      return module.exports;
    }
    const library = load(99);`;
  expect(expectSamePackagesOnceShaken({ library, '': app })).not.toMatch(/gone[A-Z]/);
});

test('a loader that gives each module a table of names, as that of Browserify does', () => {
  const library = `const table = { ${repeat(COUNT, (each) => `${each + 1}: [function (require, module) { ${part(each)} }, {}],`)}
      99: [function (require, module) { ${index((each) => `'./${each}'`)} }, { ${repeat(COUNT, (each) => `'./${each}': ${each + 1},`)} }] };
    const loaded = {};
    function load(id) {
      if (!loaded[id]) {
        const module = (loaded[id] = { exports: {} });
        table[id][0].call(module.exports, (name) => load(table[id][1][name] || name), module);
      }
      return loaded[id].exports;
    }
    const library = load(99);`;
  expect(expectSamePackagesOnceShaken({ library, '': app })).not.toMatch(/gone[A-Z]/);
});

const runtime = `var wrap = (factory, module) => () => (module || factory.call((module = { exports: {} }).exports, module.exports, module), module.exports);`;
const shape = `var requireShape = wrap(function (exports) { exports.used = () => 'used'; exports.goneSpare = () => 1; });`;

test("the exports of a module that tsc has compiled escape without the module's imports", () => {
  const library = `${shape} var requireMain = wrap(function (exports) {
      var __importDefault = (this && this.__importDefault) || function (imported) { return { default: imported }; };
      var shape = __importDefault(requireShape());
      exports.run = () => shape.default.used();
    });`;
  const packages = {
    '\0bundler/runtime.js': runtime,
    library,
    '': 'console.log((globalThis.main = requireMain()).run());',
  };
  expect(expectSamePackagesOnceShaken(packages)).not.toMatch(/gone[A-Z]/);
});

test.each(['exports.__pick = (all) => all.goneSpare;', 'requireOther();'])(
  'a helper that comes after %s may be there',
  (before) => {
    const library = `${shape} var requireOther = wrap(function () { requireMain().__pick = (all) => all.goneSpare; });
    var requireMain = wrap(function (exports) { ${before} var __pick = (this && this.__pick) || ((all) => all.used); exports.run = __pick(requireShape()); });`;
    expectSamePackagesOnceShaken({ '\0bundler/runtime.js': runtime, library, '': 'console.log(requireMain().run());' });
  },
);
