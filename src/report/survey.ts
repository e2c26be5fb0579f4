import type * as ast from 'acorn';
import type { Cause, Member, Result, Site } from '../analysis/result.ts';
import { forEachChild, isClass, isFunction, spelledKey, type FunctionNode } from '../syntax/ast.ts';
import type { Chunk, Routine } from '../syntax/bindings.ts';
import type { Place } from '../syntax/bundle.ts';
import type { MemberIdentity } from '../syntax/identities.ts';
import type { Decision } from '../transform/sweep.ts';
import { findDeadCode } from './dead-code.ts';
import type { MemberVerdict } from './format.ts';
import { Places, withoutRoot } from './places.ts';
import { Scale } from './scale.ts';
import type { Subject } from './subject.ts';
import { showLabel } from './wording.ts';

/** A node with its name in the source. */
export interface Named<Node extends ast.AnyNode = ast.AnyNode> {
  readonly node: Node;
  readonly chunk: Chunk;
  readonly place: Place;
  /** Empty for what is no member, or is one of an object that has no name. */
  readonly owner: string;
  readonly name: string;
}

/** One place that defines a member, and what became of it. */
export interface Definition extends Named {
  /** Every name that its owner may have in the source. */
  readonly owners: readonly string[];
  readonly verdict: MemberVerdict;
  /** The rewrite looked at it. It does not look into excluded modules, nor into functions whose text is run. */
  readonly isJudged: boolean;
  readonly members: readonly Member[];
  readonly read: Cause | undefined;
  readonly seen: Cause | undefined;
  readonly value: ast.AnyNode | undefined;
}

const VERDICTS = { keep: 'kept', hollow: 'hollowed', remove: 'removed' } as const;

/** What one walk over the chunks finds. All parts of the report are drawn from it. */
export class Survey {
  readonly result: Result;
  readonly places: Places;
  readonly scales = new Map<Chunk, Scale>();
  /** Like all lists here, in the order of the code. */
  readonly definitions: Definition[] = [];
  readonly definitionOfNode = new Map<ast.AnyNode, Definition>();
  readonly functions = new Map<Routine, Named<FunctionNode>>();
  readonly classes = new Map<ast.AnyNode, Named>();
  readonly enums: Named<ast.CallExpression>[] = [];
  /** The nodes that the analysis has seen run. */
  readonly sites: Site[] = [];
  /** The members of enums whose value has replaced a read. */
  readonly inlinedMembers: ReadonlySet<Member>;
  readonly #root: string;
  readonly #identities: ReadonlyMap<ast.AnyNode, MemberIdentity>;
  readonly #decisions: ReadonlyMap<ast.AnyNode, Decision>;
  /** Functions and classes that are named by what holds them. */
  readonly #given = new Map<ast.AnyNode, Omit<Named, 'node'>>();

  constructor(subject: Subject, onNode?: (node: ast.AnyNode) => void) {
    const { result, rewritten, identities } = subject.findings;
    this.result = result;
    this.places = new Places(subject);
    this.inlinedMembers = new Set([...result.inlined.keys()].flatMap(({ site }) => site?.members ?? []));
    this.#root = subject.root;
    this.#identities = identities;
    this.#decisions = new Map(rewritten.decisions.map((decision) => [decision.node, decision]));
    const deadCode = subject.isFinal ? undefined : findDeadCode(subject.findings);
    for (const chunk of result.program.chunks) {
      this.scales.set(chunk, new Scale(chunk, rewritten, subject.isMinified, deadCode?.get(chunk)));
      const pending: ast.AnyNode[] = [chunk.ast];
      const children: ast.AnyNode[] = [];
      // Half of all nodes are leaves, of which only a site matters.
      const addChild = (child: ast.AnyNode): unknown => (isLeaf(child.type) && !child.site) || children.push(child);
      for (let node = pending.pop(); node; node = pending.pop()) {
        if (node.site) this.sites.push(node.site);
        this.#visit(node, chunk);
        onNode?.(node);
        forEachChild(node, addChild);
        while (children.length > 0) pending.push(children.pop()!);
      }
    }
  }

  scaleOf(chunk: Chunk): Scale {
    return this.scales.get(chunk)!;
  }

  /** The function that the formats `iife` and `umd` wrap around all modules is their top level. */
  isTopLevel({ kind, node, chunk: { source } }: Routine): boolean {
    const isWrapped = this.result.program.format === 'iife' || this.result.program.format === 'umd';
    return (
      kind === 'module' ||
      (isWrapped && node.start < source.modules[0]?.start && node.end > source.modules.at(-1)!.start)
    );
  }

  /** What a step calls the function that it stands in. */
  nameOf(routine: Routine): string | undefined {
    for (let outer: Routine | undefined = routine; outer && !this.isTopLevel(outer); outer = outer.parent) {
      const named =
        outer.kind === 'fields' || outer.kind === 'statics' ? this.classes.get(outer.node) : this.functions.get(outer);
      if (named) return outer === routine ? showLabel(named) : `a function in ${showLabel(named)}`;
    }
    return this.isTopLevel(routine) ? undefined : 'a function';
  }

  #visit(node: ast.AnyNode, chunk: Chunk): void {
    switch (node.type) {
      case 'AssignmentExpression':
        if (node.left.type === 'Identifier') return this.#give(node.right, node.left, chunk);
        return isPlainStore(node) ? this.#define(node, node.right, chunk) : undefined;
      case 'Property':
      case 'PropertyDefinition':
      case 'MethodDefinition':
        return this.#define(node, node.value ?? undefined, chunk);
      case 'VariableDeclarator':
        return node.init && node.id.type === 'Identifier' ? this.#give(node.init, node.id, chunk) : undefined;
      case 'CallExpression': {
        const identity = node.enumShape && this.#identities.get(node.enumShape.members[0].forward);
        if (identity)
          this.enums.push({
            node,
            chunk,
            place: { chunk: chunk.source, offset: node.start },
            owner: '',
            name: this.places.spellings(identity.owner, identity.place)[0],
          });
        return;
      }
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const named = this.#name(node, chunk);
        if (!named) return;
        this.classes.set(node, { ...named, node });
        for (const element of node.body.body) {
          if (element.type !== 'MethodDefinition' || element.kind !== 'constructor') continue;
          this.#given.set(element.value, {
            chunk,
            place: { chunk: chunk.source, offset: element.start },
            owner: named.name,
            name: 'constructor',
          });
        }
        return;
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression': {
        const named = this.#name(node, chunk);
        if (named && node.routine)
          this.functions.set(node.routine, { node, chunk, place: named.place, owner: named.owner, name: named.name });
        return;
      }
      default:
    }
  }

  #name(node: ast.AnyNode & { id?: ast.Identifier | null }, chunk: Chunk): Omit<Named, 'node'> | undefined {
    if (node.id && !this.#given.has(node)) this.#give(node, node.id, chunk);
    return this.#given.get(node);
  }

  #give(value: ast.AnyNode, { name, start }: ast.Identifier, chunk: Chunk): void {
    if (!isFunction(value) && !isClass(value)) return;
    const place = { chunk: chunk.source, offset: start };
    this.#given.set(value, { chunk, place, owner: '', name: this.places.spellings(name, place)[0] });
  }

  #define(node: ast.AnyNode, value: ast.AnyNode | undefined, chunk: Chunk): void {
    const identity = this.#identities.get(node);
    if (!identity) return;
    const { place } = identity;
    const name = identity.name.includes('/') ? withoutRoot(identity.name, this.#root) : identity.name;
    const decision = this.#decisions.get(node);
    const members = decision?.members.length
      ? decision.members
      : node.type === 'AssignmentExpression'
        ? storedMembers(node)
        : (node.site?.members ?? []);
    const owners = this.places.spellings(identity.owner, place);
    const owner = owners[0];
    if (value && (isFunction(value) || isClass(value))) this.#given.set(value, { chunk, place, owner, name });
    // `element.title = …` defines nothing of the bundle's.
    if (members.length > 0 && members.every((member) => member.owner.isBuiltIn)) return;
    const verdict = decision
      ? VERDICTS[decision.verdict]
      : this.scaleOf(chunk).isRemoved(place.offset)
        ? 'removed'
        : 'kept';
    const [read, seen] = [clearest(members, 'read'), clearest(members, 'seen')];
    const definition: Definition = {
      node,
      chunk,
      place,
      owner,
      owners,
      name,
      verdict,
      isJudged: !!decision,
      members,
      read,
      seen,
      value,
    };
    this.definitions.push(definition);
    this.definitionOfNode.set(node, definition);
  }
}

const isLeaf = (type: string): boolean => type === 'Identifier' || type === 'Literal' || type === 'ThisExpression';

/** Not `list[index] = …` or `total += …`. */
function isPlainStore({ left, operator, enumMember }: ast.AssignmentExpression): boolean {
  if (operator !== '=' || left.type !== 'MemberExpression') return false;
  const isSymbol =
    left.property.type === 'MemberExpression' &&
    left.property.object.type === 'Identifier' &&
    left.property.object.name === 'Symbol';
  return (
    !!enumMember ||
    isSymbol ||
    (left.property.type !== 'PrivateIdentifier' && spelledKey(left.property, left.computed) !== undefined)
  );
}

function storedMembers({ site }: ast.AssignmentExpression): Member[] {
  const members = new Set<Member>();
  for (const { subject, other } of site?.visits ?? []) {
    const key = other?.values[0];
    if (key?.sort !== 'primitive') continue;
    for (const value of subject.listed) {
      const member = value.sort === 'primitive' ? undefined : value.members?.get(key);
      if (member) members.add(member);
    }
  }
  return [...members];
}

/** A definition makes one member for each object. A use that names one of them explains most. */
function clearest(members: readonly Member[], use: 'read' | 'seen'): Cause | undefined {
  let first: Cause | undefined;
  for (const { [use]: cause } of members) {
    if (cause?.reason === 'use') return cause;
    first ??= cause;
  }
  return first;
}
