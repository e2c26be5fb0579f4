import type * as ast from 'acorn';
import { forEachChild, isClass, isFunction, memberNameOf, spelledKey, stringOf } from './ast.ts';
import type { Binding, Chunk } from './bindings.ts';
import { moduleAt } from './bundle.ts';
import { definitionOf, reflectionNameOf } from './globals.ts';

/** The language, the web platform and Node call these, so a program has no need to spell them. */
const CALLED_BY_PLATFORM = [
  'constructor toString valueOf toJSON toLocaleString toISOString then next return throw done value length size name',
  'message stack cause has keys add set get exec flags source join',
  'apply construct defineProperty deleteProperty getOwnPropertyDescriptor getPrototypeOf setPrototypeOf ownKeys',
  'isExtensible preventExtensions',
  'handleEvent acceptNode lookupNamespaceURI start pull cancel write close abort transform flush process paint',
  'observedAttributes connectedCallback disconnectedCallback connectedMoveCallback adoptedCallback formAssociated',
  'attributeChangedCallback formAssociatedCallback formDisabledCallback formResetCallback formStateRestoreCallback',
  'disabledFeatures parameterDescriptors inputProperties',
  '_construct _read _write _writev _final _destroy _transform _flush destroy emit on once removeListener end pipe push',
  'read pause resume addRequest createConnection createSocket keepSocketAlive reuseSocket removeSocket getName',
  'defaultPort protocol',
].flatMap((line) => line.split(' '));

const WORD = /[\p{ID_Continue}$]+/gu;

interface Method {
  readonly node: ast.AnyNode;
  readonly body: ast.AnyNode;
  readonly chunk: Chunk;
  /** For a method of a literal: the variable that holds that. */
  readonly holder: Binding | undefined;
}

/** The definitions of the methods in sealed modules whose names no code spells, other than that of such methods. */
export function unspelledMethods(
  chunks: readonly Chunk[],
  isSealed: (moduleId: string) => boolean,
  kept: ReadonlySet<ast.AnyNode>,
): Set<ast.AnyNode> {
  const search = new Search((node, { source }) => {
    const module = moduleAt({ chunk: source, offset: node.start });
    return !!module && isSealed(module.id) && !kept.has(node);
  });
  for (const chunk of chunks) search.pending.push({ body: chunk.ast, chunk });
  return search.finish();
}

class Search {
  readonly pending: Pick<Method, 'body' | 'chunk'>[] = [];
  private readonly isSealed: (node: ast.AnyNode, chunk: Chunk) => boolean;
  private readonly read = new Set(CALLED_BY_PLATFORM);
  private readonly written = new Set(CALLED_BY_PLATFORM);
  /** The targets of plain assignments, which read nothing. */
  private readonly stores = new Set<ast.AnyNode>();
  /** The fixed starts and ends of keys that are put together, as in `this['on' + type]`. */
  private readonly affixes = new Set<string>();
  private readonly strings = new Set<string | undefined>();
  /** Variables whose members are listed or picked by a computed key. */
  private readonly tables = new Set<Binding | undefined>();
  /** The assignments to `this` in constructors. */
  private readonly ownMethods = new Set<ast.AnyNode>();
  private readonly waiting = new Map<string, Method[]>();
  /** The literals whose functions count as methods, each with its variable unless it is a prototype. */
  private readonly owners = new Map<ast.AnyNode, Binding | undefined>();

  constructor(isSealed: Search['isSealed']) {
    this.isSealed = isSealed;
  }

  finish(): Set<ast.AnyNode> {
    while (this.pending.length > 0) {
      for (const { body, chunk } of this.pending.splice(0)) this.walk(body, chunk);
      const affixes = [...this.affixes];
      for (const [name, methods] of this.waiting) {
        const mayBeComputed =
          affixes.some((part) => name.startsWith(part) || name.endsWith(part)) || this.isCompound(name);
        const [isRead, isWritten] = [this.read.has(name), this.written.has(name)];
        // A getter also refuses a write.
        const isSpelled = ({ node }: Method): boolean =>
          mayBeComputed ||
          (node.type === 'MethodDefinition' && node.kind === 'set'
            ? isWritten
            : isRead || (isWritten && 'kind' in node && node.kind === 'get'));
        const unused: Method[] = [];
        for (const method of methods)
          (isSpelled(method) || (method.holder && this.tables.has(method.holder)) ? this.pending : unused).push(method);
        if (unused.length > 0) this.waiting.set(name, unused);
        else this.waiting.delete(name);
      }
    }
    return new Set([...this.waiting.values()].flat().map(({ node }) => node));
  }

  private walk(root: ast.AnyNode, chunk: Chunk): void {
    const nodes = [root];
    const putOff = (node: ast.AnyNode, name: string | undefined, body: ast.AnyNode, holder?: Binding): boolean => {
      if (name === undefined || name.startsWith('#') || !this.isSealed(node, chunk)) return false;
      if (!this.waiting.has(name)) this.waiting.set(name, []);
      this.waiting.get(name)!.push({ node, body, chunk, holder });
      return true;
    };
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      const method = this.methodAt(node);
      if (method && putOff(node, ...method)) continue;
      this.note(node);
      const [hasMethods, holder] = [this.owners.has(node), this.owners.get(node)];
      forEachChild(node, (child) => {
        const isMethod = hasMethods && child.type === 'Property' && child.kind === 'init' && isFunction(child.value);
        if (!isMethod || !putOff(child, spelledKey(child.key, child.computed), child.value, holder)) nodes.push(child);
      });
    }
  }

  /** A method of a class, or a function that is put on a class, its prototype or each of its instances. */
  private methodAt(node: ast.AnyNode): [name: string | undefined, body: ast.AnyNode] | undefined {
    if (node.type === 'MethodDefinition') return [spelledKey(node.key, node.computed), node.value];
    if (!assignsFunction(node)) return undefined;
    const name = memberNameOf(node.left);
    // The platform calls what is assigned to an element's `onclick` and its like.
    if (this.ownMethods.has(node)) return /^on[a-z]+$/.test(name ?? '') ? undefined : [name, node.right];
    return isPrototype(node.left.object) || isClass(definitionOf(node.left.object)) ? [name, node.right] : undefined;
  }

  private note(node: ast.AnyNode): void {
    switch (node.type) {
      case 'MemberExpression':
        if (!node.computed)
          return this.spellKey(spelledKey(node.property, false), !this.stores.has(node), !!node.isTarget);
        this.tables.add(variableOf(node.object));
        return this.noteAffixes(definitionOf(node.property));
      case 'ObjectExpression':
      case 'ObjectPattern':
        // A literal's key may be copied to an object that has a setter for it.
        for (const part of node.properties)
          if (part.type === 'Property')
            this.spellKey(
              spelledKey(part.key, part.computed),
              node.type === 'ObjectPattern',
              node.type === 'ObjectExpression',
            );
        return;
      case 'Literal':
        return this.spell(stringOf(node));
      case 'TemplateLiteral':
        return node.quasis.forEach(({ value }) => this.spell(value.cooked ?? value.raw));
      case 'FunctionExpression':
        if (node.routine!.kind === 'constructor') for (const store of storesOnThis(node)) this.ownMethods.add(store);
        return;
      case 'ForInStatement':
        return void this.tables.add(variableOf(node.right));
      case 'VariableDeclarator':
        return void (
          node.init?.type === 'ObjectExpression' &&
          node.id.binding &&
          this.owners.set(node.init, node.id.binding)
        );
      case 'AssignmentExpression':
        if (node.operator === '=') this.stores.add(node.left);
        return void (
          isPrototype(node.left) &&
          node.right.type === 'ObjectExpression' &&
          this.owners.set(node.right, undefined)
        );
      case 'CallExpression': {
        const [first, second] = node.arguments;
        if (first && reflectionNameOf(node.callee)) this.tables.add(variableOf(first));
        return void (second?.type === 'ObjectExpression' && isPrototype(first) && this.owners.set(second, undefined));
      }
      default:
    }
  }

  /** `prefix + capitalize(key)` makes `hoverColor` of a string and another name, wherever the two come from. */
  private isCompound(name: string): boolean {
    return [...name.matchAll(/(?<=.)\p{Lu}/gu)].some(({ 0: capital, index }) => {
      const rest = name.slice(index + capital.length);
      const keys = [capital + rest, capital.toLowerCase() + rest];
      return this.strings.has(name.slice(0, index)) && keys.some((key) => this.read.has(key) || this.written.has(key));
    });
  }

  /** A text may be a path or a list of names. */
  private spell(text: string | undefined): void {
    this.strings.add(text);
    for (const word of [text, ...(text?.match(WORD) ?? [])]) this.spellKey(word, true, true);
  }

  private spellKey(name: string | undefined, isRead: boolean, isWritten: boolean): void {
    if (name !== undefined && isRead) this.read.add(name);
    if (name !== undefined && isWritten) this.written.add(name);
  }

  private noteAffixes(key: ast.AnyNode): void {
    if (key.type === 'TemplateLiteral') {
      for (const { value } of key.quasis) if (value.cooked) this.affixes.add(value.cooked);
    } else if (key.type === 'BinaryExpression') {
      for (const part of [key.left, key.right]) {
        const text = stringOf(definitionOf(part));
        if (text) this.affixes.add(text);
        else this.noteAffixes(part);
      }
    }
  }
}

function variableOf({ binding }: ast.AnyNode): Binding | undefined {
  return typeof binding?.target === 'object' && 'kind' in binding.target ? binding.target : binding;
}

/** `Cart.prototype`, or a variable that holds it. What is put on a global's prototype is a polyfill. */
function isPrototype(node: ast.AnyNode): boolean {
  const member = definitionOf(node);
  return memberNameOf(member) === 'prototype' && !!(member as ast.MemberExpression).object.binding;
}

function assignsFunction(node: ast.AnyNode): node is ast.AssignmentExpression & { left: ast.MemberExpression } {
  return (
    node.type === 'AssignmentExpression' &&
    node.operator === '=' &&
    node.left.type === 'MemberExpression' &&
    isFunction(node.right)
  );
}

/** `this.render = function () {};`, as a statement of the function itself. An arrow is more often a callback or an option's value. */
function storesOnThis({ body }: ast.FunctionExpression): ast.AnyNode[] {
  return body.body
    .flatMap((statement) => (statement.type === 'ExpressionStatement' ? statement.expression : []))
    .flatMap((expression) => (expression.type === 'SequenceExpression' ? expression.expressions : expression))
    .filter(
      (node) =>
        assignsFunction(node) && node.left.object.type === 'ThisExpression' && node.right.type === 'FunctionExpression',
    );
}
