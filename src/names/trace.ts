import type * as ast from 'acorn';
import type { Site } from '../analysis/result.ts';
import { ancestorsOf } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { Context } from './context.ts';

const HOOK = '__ENUM_SHAKE_TRACE__';

/** A pattern does not show what it takes apart, so its key is passed in place of the value. */
const defineTracer = (self: string): string => `(value, place, isPattern) {
  if ((isPattern || typeof value === "function") && !${self}[place]) {
    ${self}[place] = true;
    var name = isPattern ? void 0 : value.name, hook = globalThis.${HOOK};
    if (hook) hook({ name: name, place: place });
    else globalThis.console.log("enum-shake: " + (isPattern ? "a name" : 'the name "' + name + '"') + " is read at " + place);
  }
  return value;
}`;

// before: box.constructor.name                              const { name } = Box
// after:  trace((box.constructor), "src/a.ts:3").name       const { [trace("name", "src/a.ts:4", true)]: name } = Box
export function traceRead({ editor, showSite }: Context, site: Site): void {
  const {
    node,
    routine: { chunk },
  } = site;
  if (editor.isExcluded(chunk, node) || editor.isQuoted(chunk, node)) return;
  const place = JSON.stringify(showSite(site)).replaceAll('<', '\\x3c');
  const tracer = (): string => editor.helper(chunk, node, '__traceName', defineTracer);
  if (node.type === 'Property') {
    if (node.computed) editor.wrap(chunk, node.key, `${tracer()}((`, `), ${place}, true)`);
    else editor.overwrite(chunk, node.key, `[${tracer()}("name", ${place}, true)]${node.shorthand ? ': name' : ''}`);
  } else if (node.type === 'MemberExpression' && node.object.type !== 'Super') {
    // The call ends an optional chain, so the read has to take it up again.
    const resumes = !node.optional && isInOptionalChain(node.object);
    const callee = tracer();
    // A parenthesis at the start of a statement would continue a line that has no semicolon.
    const lead = callee.startsWith('(') && startsStatement(chunk, node.object) ? ' 0, ' : ' ';
    // `new` would take the tracer for its constructor:  new a.name.B()  =>  new (trace((a), …)).name.B()
    const [open, close] = startsConstructor(chunk, node) ? ['(', ')'] : ['', ''];
    editor.wrap(chunk, node.object, `${lead}${open}${callee}((`, `), ${place})${close}`);
    if (resumes)
      editor.overwrite(chunk, { start: node.object.end, end: node.property.start }, node.computed ? '?.[' : '?.');
  }
}

function startsStatement(chunk: Chunk, node: ast.AnyNode): boolean {
  return ancestorsOf(chunk.ast, node).some(({ type, start }) => type === 'ExpressionStatement' && start === node.start);
}

function startsConstructor(chunk: Chunk, node: ast.AnyNode): boolean {
  return ancestorsOf(chunk.ast, node).some(
    (outer) => outer.type === 'NewExpression' && outer.callee.start === node.start,
  );
}

function isInOptionalChain(link: ast.AnyNode): boolean {
  if (link.type === 'MemberExpression') return link.optional || isInOptionalChain(link.object);
  return link.type === 'CallExpression' && (link.optional || isInOptionalChain(link.callee));
}
