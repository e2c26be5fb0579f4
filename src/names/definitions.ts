import type * as ast from 'acorn';
import { Mode, type Obj } from '../analysis/result.ts';
import type { NameMark, NameSettings } from '../name-settings.ts';
import { ancestorsOf, isClass, spelledKey, type ClassNode, type FunctionNode } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import { moduleAt, type Place } from '../syntax/bundle.ts';
import type { EnumShape } from '../syntax/enums.ts';

/** Something that the source gives a name to. */
export interface Named {
  readonly chunk: Chunk;
  readonly name: string;
  /** As the chunk has it: `Entry$1`. */
  readonly spelled: string;
  readonly place: Place;
  readonly mark: NameMark | undefined;
}

/** A class or function whose name comes from a variable, and so changes when that is renamed. */
export interface Definition extends Named {
  readonly node: ClassNode | FunctionNode;
  /** From the chunk's top level down to its parent. */
  readonly ancestors: readonly ast.AnyNode[];
  /** It is in the app's own code, which its owner can edit. */
  readonly isOwn: boolean;
}

/** The variable that an expression is the value of. */
export function variableOf(node: ast.AnyNode, parent: ast.AnyNode): ast.Identifier | undefined {
  const isAssigned =
    parent.type === 'AssignmentPattern' ||
    (parent.type === 'AssignmentExpression' && /^(?:\|\||&&|\?\?)?=$/.test(parent.operator));
  const target =
    parent.type === 'VariableDeclarator' ? parent.id : isAssigned && parent.right === node ? parent.left : undefined;
  return target?.type === 'Identifier' ? target : undefined;
}

/** Leads from the flow's values to what the source calls them. */
export class Definitions {
  readonly #settings: NameSettings;
  readonly #byNode = new Map<ast.AnyNode, Definition | undefined>();

  constructor(settings: NameSettings) {
    this.#settings = settings;
  }

  /** Missing where no minifier changes the name: for a method, a function without one, or one whose `name` the program sets. */
  of({ closure, lookups }: Obj): Definition | undefined {
    if (!closure || [...(lookups?.[Mode.delete]?.keys() ?? [])].some(({ text }) => text === 'name')) return undefined;
    const { classNode, routine } = closure;
    if (!classNode && routine!.kind !== 'function' && routine!.kind !== 'arrow') return undefined;
    const node = classNode ?? (routine!.node as FunctionNode);
    if (!this.#byNode.has(node)) this.#byNode.set(node, this.#define(node, closure.environment.code.routine.chunk));
    return this.#byNode.get(node);
  }

  ofEnum({ call, filler }: EnumShape, chunk: Chunk): Named {
    const [argument] = call.arguments;
    const merged =
      argument.type === 'LogicalExpression' && argument.left.type === 'Identifier' ? argument.left : undefined;
    return this.name(merged ?? (filler.params[0] as ast.Identifier), chunk);
  }

  name(id: ast.Identifier, chunk: Chunk): Named {
    const place = { chunk: chunk.source, offset: id.start };
    const name = this.#settings.sourceName(id.name, place);
    const mark = this.#settings.annotations.get(moduleAt(place)?.id ?? '')?.marks.get(name);
    return { chunk, name, spelled: id.name, place, mark };
  }

  #define(node: ClassNode | FunctionNode, chunk: Chunk): Definition | undefined {
    if (isClass(node) && hasStaticName(node)) return undefined;
    const ancestors = ancestorsOf(chunk.ast, node);
    const id = node.id ?? variableOf(node, ancestors.at(-1)!);
    return id && { ...this.name(id, chunk), node, ancestors, isOwn: isOwnCode(chunk, node) };
  }
}

/** Whether a node is neither in an installed package nor in a bundler's helper, whose id starts with a null character. */
export function isOwnCode(chunk: Chunk, node: ast.AnyNode): boolean {
  const id = moduleAt({ chunk: chunk.source, offset: node.start })?.id ?? '';
  return !id.startsWith('\0') && !/node_modules[\\/]/.test(id);
}

export function hasStaticName({ body }: ClassNode): boolean {
  return body.body.some(
    (element) =>
      element.type !== 'StaticBlock' && element.static && spelledKey(element.key, element.computed) === 'name',
  );
}

/** The order of the text, so that no message depends on the order of work. */
export function compareNodes(leftChunk: Chunk, left: ast.AnyNode, rightChunk: Chunk, right: ast.AnyNode): number {
  return leftChunk === rightChunk
    ? left.start - right.start
    : leftChunk.source.fileName < rightChunk.source.fileName
      ? -1
      : 1;
}
