import type * as ast from 'acorn';
import { Mode, type PointsToSet, type Site } from '../analysis/result.ts';
import type { Flow } from '../semantics/flow.ts';
import type { Survey } from './survey.ts';

export const isExternal = (node: ast.AnyNode): boolean =>
  node.type === 'MemberExpression' ? isExternal(node.object) : node.type === 'Identifier' && node.binding?.target === 'unknown';

/** A call of `Function`. */
export function compilesText({ realm }: Flow, { calls }: Site): boolean {
  return !!calls?.some(({ entries, result }) => result.bits & realm.unknown.bit && entries.some(({ callee }) => callee.label === 'Function'));
}

/** The places that bring in a unknown value which then meets the mixture. Each alone lets the mixture escape. */
export function originsInMixture({ flow, sites }: Survey): Site[] {
  const { realm, mixture: { intake, token } } = flow;
  const deadEnds = new Set<PointsToSet>();
  const leadsIn = (first: PointsToSet): boolean => {
    const seen = new Set([first]);
    for (const set of seen) {
      if (set === intake || set.bits & token.bit) return true;
      for (const target of targetsOf(set)) if (!deadEnds.has(target)) seen.add(target);
    }
    for (const set of seen) deadEnds.add(set);
    return false;
  };
  const isOrigin = (site: Site): boolean => {
    const { node, calls, visits } = site;
    const given = node.type === 'AssignmentExpression' ? [node.right] : 'arguments' in node ? node.arguments : [];
    if (given.some(isExternal) && visits?.some(({ subject }) => subject.bits & token.bit)) return true;
    return !!calls && (('callee' in node && isExternal(node.callee)) || compilesText(flow, site)) && calls.some(({ result }) => leadsIn(result));
  };
  const globals = [...(realm.global.lookups?.[Mode.read]?.values() ?? [])].filter(({ values }) => values.bits & realm.unknown.bit && leadsIn(values));
  return [...sites.filter(isOrigin), ...globals.flatMap(({ site }) => site ?? [])];
}
