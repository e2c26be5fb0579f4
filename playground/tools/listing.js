// An app's source, with the lines that the plugin drops marked.
import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { buildApp } from './build.js';

/** @typedef {{ name: string, lines: { text: string, isDropped: boolean }[] }} Listing */

/**
 * A line is dropped if the source map leads to it from the build without the plugin, but not from the one with it.
 * So the listing shows what happened to the code, whatever the report says.
 * @param {string} root
 * @param {string} out
 * @param {import('vite').PluginOption} plugin
 * @returns {Promise<Listing[]>}
 */
export async function listSources(root, out, plugin) {
  const plain = await mappedLines(root, path.join(out, 'plain'), []);
  const shaken = await mappedLines(root, path.join(out, 'shaken'), [plugin]);
  const names = fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[jt]sx?$/.test(name) && !/^\.|node_modules/.test(name));
  return names
    .toSorted(
      (left, right) =>
        Number(right.startsWith('main.')) - Number(left.startsWith('main.')) || left.localeCompare(right),
    )
    .map((name) => {
      const file = fs.realpathSync(path.join(root, name));
      const texts = fs.readFileSync(file, 'utf8').trimEnd().split(/\r?\n/);
      const lines = texts.map((text, line) => ({
        text,
        isDropped:
          plain.has(`${file}:${line}`) &&
          !shaken.has(`${file}:${line}`) &&
          !/^\s*(?:\/[/*]|\*[ /]|import\b)/.test(text),
      }));
      closeBlocks(lines);
      return { name: name.replaceAll('\\', '/'), lines };
    });
}

/**
 * A closing bracket is seldom mapped. It goes with the line that opened it.
 * @param {Listing['lines']} lines
 */
function closeBlocks(lines) {
  /** @type {Map<number, boolean>} */
  const byIndent = new Map();
  for (const line of lines) {
    const indent = line.text.search(/\S/);
    if (/^\s*[})\]]+[;,]?$/.test(line.text)) line.isDropped = byIndent.get(indent) ?? false;
    else byIndent.set(indent, line.isDropped);
  }
}

/**
 * @param {string} root
 * @param {string} outDir
 * @param {import('vite').PluginOption[]} plugins
 */
async function mappedLines(root, outDir, plugins) {
  await buildApp(root, outDir, [
    ...plugins,
    { name: 'readable', config: () => ({ build: { sourcemap: true, minify: false } }) },
  ]);
  /** @type {Set<string>} */
  const mapped = new Set();
  for (const name of fs
    .readdirSync(outDir, { recursive: true, encoding: 'utf8' })
    .filter((each) => each.endsWith('.js.map'))) {
    const file = fs.realpathSync(path.join(outDir, name));
    const map = new SourceMap(JSON.parse(fs.readFileSync(file, 'utf8')));
    fs.readFileSync(file.replace(/\.map$/, ''), 'utf8')
      .split('\n')
      .forEach((text, line) => {
        for (const word of text.matchAll(/[\w$]+/g)) {
          const entry = map.findEntry(line, word.index);
          if ('originalSource' in entry && entry.originalSource)
            mapped.add(`${path.resolve(path.dirname(file), entry.originalSource)}:${entry.originalLine}`);
        }
      });
  }
  return mapped;
}
