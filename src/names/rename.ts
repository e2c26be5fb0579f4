import type * as ast from 'acorn';
import { isClass } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { Definition } from './definitions.ts';
import type { Editor } from './editor.ts';

/** From this many names in a chunk on, a function of their own is shorter than a call of `Object.defineProperty` each. */
const FEWEST_FOR_HELPER = 2;

/** Gives classes and functions a `name` that no minifier changes: `prefix`, then the text beside each. */
export function setNames(editor: Editor, names: ReadonlyMap<Definition, string>, prefix = ''): void {
  const counts = new Map<Chunk, number>();
  for (const { chunk } of names.keys()) counts.set(chunk, (counts.get(chunk) ?? 0) + 1);
  for (const [definition, name] of names) {
    const { chunk, node, ancestors } = definition;
    // The program may have an `Object` of its own.
    const isShadowed =
      chunk.scope.bindings.has('Object') || ancestors.some(({ scope }) => scope?.bindings.has('Object'));
    const define = `${isShadowed ? '({}).constructor' : 'Object'}.defineProperty`;
    if (counts.get(chunk)! < FEWEST_FOR_HELPER) {
      setName(editor, definition, `${define}(`, `, "name", { value: ${JSON.stringify(prefix + name)} })`);
      continue;
    }
    const value = prefix ? `${JSON.stringify(prefix)} + name` : 'name';
    const user = isNamedInside(node) ? node : ancestors.at(-1)!;
    const helper = editor.helper(
      chunk,
      user,
      prefix ? '__tagName' : '__pinName',
      () => `(target, name) { return ${define}(target, "name", { value: ${value} }); }`,
    );
    setName(editor, definition, `${helper}(`, `, ${JSON.stringify(name)})`);
  }
}

// The name is set before any code can read it, and with no syntax that is newer than the class's own.
//   function save() {}              =>  define(save, …); function save() {}
//   class Box {}                    =>  class Box {} define(Box, …);
//   class Box { static id = f() }   =>  class Box { static #name = define(this, …); static id = f() }
//   const save = () => {}           =>  const save = (define(() => {}, …))
function setName(editor: Editor, { chunk, node, ancestors, spelled }: Definition, before: string, after: string): void {
  if (isNamedInside(node)) {
    return editor.insert(
      chunk,
      node.body.start + 1,
      ` static #${editor.freshName(chunk, '__name')} = ${before}this${after};`,
    );
  }
  if (!node.type.endsWith('Declaration')) return editor.wrap(chunk, node, `(${before}`, `${after})`);
  const statement = `${before.startsWith('(') ? 'void ' : ''}${before}${spelled}${after};`;
  const list = ancestors.findLast(({ type }) => !type.startsWith('Export'))!;
  const isHoisted =
    !isClass(node) && (list.type === 'Program' || list.type === 'BlockStatement' || list.type === 'StaticBlock');
  if (isHoisted) editor.prepend(chunk, list, statement);
  else if (list.type === 'IfStatement') editor.wrap(chunk, node, '{', ` ${statement} }`);
  else editor.insert(chunk, node.end, ` ${statement}`);
}

/** Whether a class runs code of its own as it is defined. */
function isNamedInside(node: ast.AnyNode): boolean {
  return (
    isClass(node) &&
    node.body.body.some(
      (element) => element.type === 'StaticBlock' || (element.type === 'PropertyDefinition' && element.static),
    )
  );
}
