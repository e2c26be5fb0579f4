import { compileFunction, Script } from 'node:vm';
import { parse } from 'acorn';
import type { Format } from '../syntax/bundle.ts';

export interface SyntaxFault {
  readonly message: string;
  readonly pos: number;
}

/**
 * V8 is asked first: it builds no tree, which makes it several times as fast as acorn. The hosts' `this.parse`
 * is no faster than acorn, and accepts an export or a `#name` whose declaration is gone.
 * acorn has the last word on what V8 refuses, which may only be newer than this Node.
 */
export function syntaxErrorIn(code: string, format: Format): SyntaxFault | undefined {
  if (engineAccepts(code, format)) return undefined;
  try {
    parse(code, {
      ecmaVersion: 'latest',
      sourceType: format === 'es' ? 'module' : 'script',
      allowReturnOutsideFunction: format === 'cjs',
    });
    return undefined;
  } catch (error) {
    return error as SyntaxFault;
  }
}

/** Compiles `code` and runs none of it. A refusal proves nothing. */
export function engineAccepts(code: string, format: Format): boolean {
  try {
    if (format === 'es') return isValidModule(code);
    return Boolean(format === 'cjs' ? compileFunction(code) : new Script(code));
  } catch {
    return false;
  }
}

/** An import or a list of exports, as bundlers write them. Any other form stays in the body, which then fails. */
const LINK = /^(?:import\s*["'{*]|import\s+[\w$]|export\s*[{*])[^;`]*;/gm;

const WRAPPER = '__enumShakeModule';

// Node compiles modules only behind a flag, so the links go to acorn and the rest becomes a function, which is async for top-level `await`.
//   before: import { a } from './a.js'; class B {} export { B };
//   after:  async function wrapper() { 'use strict'; return this.push(() => B); let a; class B {} }
function isValidModule(code: string): boolean {
  const links: string[] = [];
  const takeOut = (link: string): string => {
    links.push(link);
    return ';';
  };
  const body = code.replace(/^#!.*/, '').replace(LINK, takeOut).replaceAll('import.meta', 'this.meta');

  const imported: string[] = [];
  const exported: string[] = [];
  // As a script, so that acorn does not look for the declarations of the exports.
  for (const node of parse(links.join('\n'), { ecmaVersion: 'latest', allowImportExportEverywhere: true }).body) {
    if (node.type === 'ImportDeclaration') for (const { local } of node.specifiers) imported.push(local.name);
    if (node.type !== 'ExportNamedDeclaration' || node.source) continue;
    for (const { local } of node.specifiers) exported.push(local.type === 'Identifier' ? local.name : '');
  }

  const undeclared = Symbol();
  const outerScope = Object.fromEntries(exported.map((name) => [name, undeclared]));
  const head = `'use strict'; return this.push(...[${exported.map((name) => `() => ${name}`).join()}]); ${imported.map((name) => `let ${name};`).join('')}`;
  const text = `async function ${WRAPPER}() { ${head}\n${body}\n}`;
  const wrapper: () => unknown = compileFunction(`return ${WRAPPER}; ${text}`, [], {
    contextExtensions: [outerScope],
  })();
  // A stray brace would have ended it early.
  if (String(wrapper).length !== text.length) return false;
  // The call would have V8 read all of it again.
  if (exported.length === 0) return true;
  const readers: (() => unknown)[] = [];
  wrapper.call(readers);
  return readers.every((read) => {
    try {
      return read() !== undeclared;
    } catch {
      // Declared, and not yet initialised.
      return true;
    }
  });
}
