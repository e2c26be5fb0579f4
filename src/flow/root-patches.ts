import type * as ast from 'acorn';
import { spelledKey } from '../program/ast.ts';
import { definitionOf } from '../program/globals.ts';
import type { Cell, Value } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Site } from './site.ts';

/**
 * What is written to `Object.prototype` or `Function.prototype` turns up on the objects of every package.
 * Beside a crowd they are not patched (assumption 7), unless the program names them for that.
 */
export class RootPatches {
  private readonly flow: Flow;
  /** Missing once live code passes one of them to a function. */
  private skipped: (() => void)[] | undefined = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  isRoot(target: Value): boolean {
    const { realm } = this.flow;
    return target === realm.objectPrototype || target === realm.functionPrototype;
  }

  noteArgument(node: ast.AnyNode): void {
    if (!this.skipped || !spellsRoot(node)) return;
    for (const write of this.skipped) this.flow.later(write);
    this.skipped = undefined;
  }

  /** The target may come before the crowd does, so the write waits until the flow stands still. */
  writeUnlessAmidCrowds(target: Value, write: () => void, subjects?: readonly Cell[]): void {
    const { flow } = this;
    const { site } = flow;
    const left = site?.node.type === 'AssignmentExpression' ? site.node.left : undefined;
    if (flow.isStrict || (left?.type === 'MemberExpression' && spellsRoot(left.object))) return write();
    flow.postpone(() => {
      if (!this.skipped || (subjects ?? subjectsOf(site!)).some((cell) => !cell.crowds && cell.values.includes(target))) return write();
      this.skipped.push(() => {
        flow.site = site;
        write();
      });
    });
  }
}

function subjectsOf({ calls, visits = [] }: Site): Cell[] {
  return calls ? calls.flatMap(({ args }) => args.cells[0] ?? args.rest ?? []) : visits.map(({ subject }) => subject);
}

function spellsRoot(node: ast.AnyNode): boolean {
  const definition = definitionOf(node);
  if (definition.type !== 'MemberExpression' || spelledKey(definition.property, definition.computed) !== 'prototype') return false;
  const owner = definitionOf(definition.object);
  return owner.type === 'Identifier' && !owner.binding && (owner.name === 'Object' || owner.name === 'Function');
}
