// Spreads a program over chunks, with the imports and exports that a bundler would write.

const EXTERNAL = /\bext\b/;

export class Layout {
  #isSloppy;
  #helpers = new Map();
  #main = [];
  #chunks = new Map();

  constructor(format) {
    this.#isSloppy = format.startsWith('sloppy');
    this.format = format.replace('sloppy ', '');
  }

  addHelper(name, code) {
    this.#helpers.set(name, code);
  }

  addCode(code) {
    this.#main.push(code);
  }

  /** `definition` declares `name`, and `code` uses it. */
  addScene(place, name, definition, code) {
    if (place === 'function') return this.addCode(`function run${name}() { ${definition}\n${code} }\nrun${name}();`);
    if (place === 'exported' && this.format !== 'iife') {
      const exporting = this.format === 'es' ? `export { ${name} };` : `exports.${name} = ${name};`;
      return this.addCode(`${definition}\n${code}\n${exporting}`);
    }
    if (place === 'main' || this.format === 'iife') return this.addCode(`${definition}\n${code}`);

    const file = `./${name}.js`;
    if (this.format === 'cjs') {
      this.#chunks.set(`${name}.js`, `${definition}\nexports.t = ${name};`);
      return this.addCode(`const chunk${name} = require('${file}');\n{ const ${name} = chunk${name}.t;\n${code} }`);
    }
    this.#chunks.set(`${name}.js`, `${definition}\nconst spare = { unused: L };\nexport { ${name} as t, spare as s };`);
    const importers = {
      imported: `import { t as ${name} } from '${file}';\n${code}`,
      namespace: `import * as chunk${name} from '${file}';\n{ const ${name} = chunk${name}.t;\n${code} }`,
      lazy: `import('${file}').then(({ t: ${name} }) => { ${code} });`,
      awaited: `{ const ${name} = (await import('${file}')).t;\n${code} }`,
    };
    this.addCode(importers[place]);
  }

  /** Pairs of file name and text. */
  files() {
    const helpers = [...this.#helpers.values()].join('\n');
    const main = this.#main.join('\n');
    if (this.#chunks.size === 0 || !helpers)
      return [['main.js', `${helpers}\n${main}`], ...this.#chunks].map((file) => this.#wrap(file));

    const names = [...this.#helpers.keys()];
    const isEs = this.format === 'es';
    const withImports = ([file, code]) => {
      const used = names.filter((name) => new RegExp(`\\b${name}\\b`).test(code)).join(', ');
      const line = isEs ? `import { ${used} } from './helpers.js';` : `const { ${used} } = require('./helpers.js');`;
      return [file, used ? `${line}\n${code}` : code];
    };
    const exporting = isEs
      ? `export { ${names.join(', ')} };`
      : names.map((name) => `exports.${name} = ${name};`).join('\n');
    const files = [
      ...[['main.js', main], ...this.#chunks].map(withImports),
      ['helpers.js', `${helpers}\n${exporting}`],
    ];
    return files.map((file) => this.#wrap(file));
  }

  #wrap([file, code]) {
    const hasExternal = EXTERNAL.test(code);
    if (this.format === 'es') return [file, `${hasExternal ? "import * as ext from 'external';\n" : ''}${code}`];
    if (this.format === 'iife')
      return [
        file,
        `(function (${hasExternal ? 'ext' : ''}) {\n'use strict';\n${code}\n})(${hasExternal ? 'OutsideLibrary' : ''});`,
      ];
    return [
      file,
      `${this.#isSloppy ? '' : "'use strict';\n"}${hasExternal ? "const ext = require('external');\n" : ''}${code}`,
    ];
  }
}
