import type * as ast from 'acorn';
import { isClass, isFunction } from '../syntax/ast.ts';
import { moduleAt } from '../syntax/bundle.ts';
import type { Chains } from './chains.ts';
import type { EnumReport, MemberReport } from './format.ts';
import { sumSizes } from './scale.ts';
import type { Definition, Survey } from './survey.ts';

/** Gathers the definitions of each `Owner.name` in each module. Objects without a name have nothing in common. */
export function groupDefinitions(definitions: readonly Definition[]): Definition[][] {
  const groups = new Map<string | Definition, Definition[]>();
  for (const definition of definitions) {
    const { owner, name, place } = definition;
    const key = owner ? `${moduleAt(place)?.id}\n${owner}.${name}` : definition;
    const group = groups.get(key);
    if (group) group.push(definition);
    else groups.set(key, [definition]);
  }
  return [...groups.values()];
}

/** `mesh.visible = false` in some function uses a member more than it defines one. */
export function isWorthListing({ node, owner, verdict, isJudged }: Definition): boolean {
  if (node.type !== 'AssignmentExpression' || node.enumMember || isFunction(node.right) || isClass(node.right))
    return true;
  if (isJudged && verdict !== 'kept') return true;
  const { object } = node.left as ast.MemberExpression;
  if (object.type === 'MemberExpression')
    return object.property.type === 'Identifier' && object.property.name === 'prototype';
  if (object.type !== 'Identifier') return object.type === 'ThisExpression' && owner !== '';
  const { binding } = object;
  const made = binding?.definition;
  return (
    !!binding &&
    (binding.scope.routine.kind === 'module' ||
      (!!made && (isFunction(made) || isClass(made) || made.type === 'ObjectExpression')))
  );
}

export function describeMember(survey: Survey, chains: Chains, group: readonly Definition[]): MemberReport {
  const verdict =
    (['kept', 'hollowed'] as const).find((each) => group.some((definition) => definition.verdict === each)) ??
    'removed';
  const deciding = group.filter((definition) => definition.verdict === verdict);
  const explained = deciding.find(({ read }) => read) ?? deciding.find(({ seen }) => seen) ?? deciding[0];
  const { owner, name, place } = deciding.find(({ node }) => node.type !== 'AssignmentExpression') ?? deciding[0];
  // One definition can lie in another, as in `E[E.A = 0] = 'A'`.
  let end = -1;
  const outermost = group.filter(
    ({ node, chunk }) => (node.start >= end || chunk !== group[0].chunk) && (end = node.end) >= 0,
  );
  const { bytes, droppedBytes } = sumSizes(outermost.map(({ node, chunk }) => survey.scaleOf(chunk).weigh(node)));
  const { file, line } = survey.places.locate(place, name);
  const isInlined =
    (verdict !== 'kept' && group.some(({ members }) => members.some((member) => survey.inlinedMembers.has(member)))) ||
    undefined;
  return {
    owner,
    name,
    verdict,
    isInlined,
    bytes,
    droppedBytes,
    file,
    line,
    why: verdict === 'removed' ? undefined : chains.ofDefinition(explained),
  };
}

export function describeEnums(survey: Survey): EnumReport[] {
  const stays = (store: ast.AnyNode | undefined): boolean =>
    !!store && survey.definitionOfNode.get(store)?.verdict === 'kept';
  return survey.enums.map(({ node, chunk, name, place }) => ({
    name,
    ...survey.places.locate(place, name),
    ...survey.scaleOf(chunk).weigh(node),
    members: node.enumShape!.members.map((member) => ({
      name: member.name,
      keepsValue: stays(member.forward),
      keepsReverseName: stays(member.reverse),
    })),
  }));
}
