import path from 'node:path';
import type * as ast from 'acorn';
import type { Node } from 'estree';
import { walk } from 'estree-walker';
import MagicString from 'magic-string';
import type { Plugin, SourceMapInput } from 'rollup';
import type { NameMark } from '../name-settings.ts';
import { hasStaticName, variableOf } from '../names/definitions.ts';
import { TAG_PREFIX } from '../names/tags.ts';
import { isClass } from '../syntax/ast.ts';
import { matchModules } from '../pipeline/exclude.ts';
import type { Options } from '../pipeline/options.ts';
import { isScript, prepareSource } from '../source/prepare.ts';
import { NAME_TAGS, readNameMarks } from '../source/annotations.ts';
import { RUNTIME } from '../source/nameof.ts';
import { fileOf } from '../source/sources.ts';

/** What a module said before the compilers dropped its comments and renamed its classes. */
interface Written {
  readonly source: string;
  readonly marks: ReadonlyMap<string, NameMark>;
}

/** What the plugin is in Vite's dev server, and so under Vitest. One half runs before the compilers, the other after them. */
export function devPlugins({ names, exclude }: Options, root: string): Plugin[] {
  const written = new Map<string, Written>();
  const isExcluded = matchModules(exclude, root);
  const isOwn = (id: string): boolean =>
    !id.startsWith('\0') &&
    path.isAbsolute(id) &&
    !fileOf(id).includes('/node_modules/') &&
    isScript(id) &&
    !isExcluded(id);

  const before: Plugin = {
    name: 'enum-shake',
    transform: {
      order: 'pre',
      handler(source, id) {
        const mayTag = names === 'minify' || (names !== 'trace' && NAME_TAGS.test(source));
        if (mayTag && isOwn(id)) written.set(id, { source, marks: readNameMarks(source) });
        else written.delete(id);
        return (source.includes(RUNTIME) && prepareSource(this, source, id, root, false).edit) || null;
      },
    },
  };
  const after: Plugin = {
    name: 'enum-shake:class-names',
    transform(code, id) {
      const module = written.get(id);
      written.delete(id);
      if (!module || !/\bclass\b/.test(code)) return null;
      let program: ast.Program;
      try {
        program = this.parse(code) as unknown as ast.Program;
      } catch {
        // Vite reports it, and says more.
        return null;
      }
      const magic = tagClasses(code, program, module, names === 'minify');
      return magic.hasChanged()
        ? { code: magic.toString(), map: magic.generateMap({ hires: 'boundary' }) as SourceMapInput }
        : null;
    },
  };
  return [before, after];
}

// class Box {}  =>  class Box { static { Object.defineProperty(this, "name", { value: "minified:Box" }); } }
function tagClasses(code: string, program: ast.Program, { source, marks }: Written, tagsAll: boolean): MagicString {
  const magic = new MagicString(code);
  const words = new Set(source.match(/[\p{ID_Continue}$]+/gu));
  const tag = (node: ast.AnyNode, parent: ast.AnyNode): void => {
    if (!isClass(node) || hasStaticName(node)) return;
    const spelled =
      (node.id ?? variableOf(node, parent))?.name ?? (parent.type === 'ExportDefaultDeclaration' ? 'default' : '');
    // Compilers turn `Box` into `_Box` or `Box2`. A class that the source does not name at all is one of theirs.
    const name = [spelled, spelled.replace(/^_/, ''), spelled.replace(/\d+$/, '')].find((spelling) =>
      words.has(spelling),
    );
    if (name === undefined || (marks.get(name) ?? (tagsAll ? 'minify' : 'keep')) === 'keep') return;
    magic.appendLeft(
      node.body.start + 1,
      ` static { globalThis.Object.defineProperty(this, "name", { value: ${JSON.stringify(TAG_PREFIX + name)} }); }`,
    );
  };
  walk(program as Node, { enter: (node, parent) => tag(node as ast.AnyNode, parent as ast.AnyNode) });
  return magic;
}
