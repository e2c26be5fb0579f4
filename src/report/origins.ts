import type * as ast from 'acorn';
import type { Cell } from '../flow/cell.ts';
import type { Flow } from '../flow/flow.ts';
import { Mode } from '../flow/heap/object.ts';
import type { Site } from '../flow/site.ts';
import { targetsOf } from '../flow/solver.ts';
import type { Survey } from './survey.ts';

export const isExternal = (node: ast.AnyNode): boolean =>
  node.type === 'MemberExpression' ? isExternal(node.object) : node.type === 'Identifier' && node.binding?.target === 'foreign';

/** A call of `Function`. */
export function compilesText({ realm }: Flow, { calls }: Site): boolean {
  return !!calls?.some(({ entries, result }) => result.bits & realm.foreign.bit && entries.some(({ callee }) => callee.label === 'Function'));
}

/** The places that bring in a foreign value which then meets the mixture. Each alone lets the mixture escape. */
export function originsInMixture({ flow, sites }: Survey): Site[] {
  const { realm, mixture: { intake, token } } = flow;
  const deadEnds = new Set<Cell>();
  const leadsIn = (first: Cell): boolean => {
    const seen = new Set([first]);
    for (const cell of seen) {
      if (cell === intake || cell.bits & token.bit) return true;
      for (const target of targetsOf(cell)) if (!deadEnds.has(target)) seen.add(target);
    }
    for (const cell of seen) deadEnds.add(cell);
    return false;
  };
  const isOrigin = (site: Site): boolean => {
    const { node, calls, visits } = site;
    const given = node.type === 'AssignmentExpression' ? [node.right] : 'arguments' in node ? node.arguments : [];
    if (given.some(isExternal) && visits?.some(({ subject }) => subject.bits & token.bit)) return true;
    return !!calls && (('callee' in node && isExternal(node.callee)) || compilesText(flow, site)) && calls.some(({ result }) => leadsIn(result));
  };
  const globals = [...(realm.global.lookups?.[Mode.read]?.values() ?? [])].filter(({ values }) => values.bits & realm.foreign.bit && leadsIn(values));
  return [...sites.filter(isOrigin), ...globals.flatMap(({ site }) => site ?? [])];
}
