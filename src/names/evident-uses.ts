import type * as ast from 'acorn';
import { Site, type StringUse, type Use } from '../analysis/result.ts';
import { fixedSet } from '../heap/sets.ts';
import type { Flow } from '../semantics/flow.ts';
import { ancestorsOf, spelledKey, stringOf } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';

export interface EvidentUses {
  readonly uses: readonly Use[];
  /** The name goes nowhere else. */
  readonly isComplete: boolean;
}

/** The methods of sets, maps and arrays that look their first argument up. */
const LOOKUPS = new Set(['has', 'get', 'includes', 'indexOf']);

const isGlobal = (node: ast.AnyNode, name: RegExp): boolean => node.type === 'Identifier' && !node.binding && name.test(node.name);

/**
 * A name that is read off the mixture is lost at once. This follows it as far as the text shows: through the expression
 * around the read, and through variables that are set once.
 */
export function evidentUses(flow: Flow, read: Site): EvidentUses {
  const uses: Use[] = [];
  let isComplete = true;
  const starts = new Map<ast.AnyNode, Routine>([[read.node, read.routine]]);
  for (const [start, routine] of starts) {
    const ancestors = ancestorsOf(routine.chunk.ast, start);
    let [node, parent] = [start, ancestors.pop()!];
    while (passesOn(parent, node)) [node, parent] = [parent, ancestors.pop()!];
    const use = (kind: StringUse, others?: readonly ast.AnyNode[]): void => {
      const texts = others?.map(stringOf);
      const other = texts?.every((text) => text !== undefined) ? fixedSet(...texts.map((text) => flow.constants.string(text))) : undefined;
      uses.push({ kind, site: new Site(node, routine), other });
    };
    const variable = parent.type === 'VariableDeclarator' ? parent.id.binding : undefined;
    if (variable && variable.writes <= 1 && !variable.isExported && !variable.isExposed) {
      for (const reference of variable.references) if (reference.start >= parent.end || reference.end <= parent.start) starts.set(reference, reference.user!);
    } else if (!classify(parent, node, use)) isComplete = false;
  }
  return { uses, isComplete };
}

function passesOn(parent: ast.AnyNode, node: ast.AnyNode): boolean {
  switch (parent.type) {
    case 'ChainExpression': case 'LogicalExpression': case 'TemplateLiteral': return true;
    case 'ConditionalExpression': return node !== parent.test;
    case 'BinaryExpression': return parent.operator === '+';
    default: return false;
  }
}

/** Returns whether it is plain what `parent` does with the name. */
function classify(parent: ast.AnyNode, node: ast.AnyNode, use: (kind: StringUse, others?: readonly ast.AnyNode[]) => void): boolean {
  switch (parent.type) {
    case 'BinaryExpression':
      if (/^[=!]==?$/.test(parent.operator)) use('comparison', [node === parent.left ? parent.right : parent.left]);
      else if (/^[<>]=?$/.test(parent.operator)) use('order');
      else if (parent.operator === 'in') use('key');
      else return false;
      return true;
    case 'SwitchStatement':
      use('comparison', parent.cases.flatMap(({ test }) => test ?? []));
      return true;
    case 'SwitchCase':
      use('comparison');
      return true;
    case 'MemberExpression':
      use(node === parent.property ? 'key' : 'string method');
      return true;
    case 'Property':
      if (node === parent.key && parent.computed) use('key');
      return parent.computed && node === parent.key;
    case 'CallExpression': case 'NewExpression': {
      const { callee } = parent;
      if (callee.type !== 'MemberExpression') return isGlobal(callee, /Error$/);
      // The receiver may be the program's own, and keep the name.
      if (node === parent.arguments[0] && LOOKUPS.has(spelledKey(callee.property, callee.computed) ?? '')) use('key');
      return isGlobal(callee.object, /^console$/);
    }
    case 'IfStatement': case 'ConditionalExpression': return true;
    case 'UnaryExpression': return parent.operator === '!' || parent.operator === 'typeof';
    default: return false;
  }
}
