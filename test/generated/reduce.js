// Cuts a failing program down by its syntax, which goes further than shrinking its plan can.
import { parse } from 'acorn';

const isNode = (value) => typeof value?.type === 'string';
const isSpelledKey = (child, { computed, key, property }) => !computed && (child === key || child === property);
const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((child) => isNode(child) && !isSpelledKey(child, node));
const isStatement = ({ type }) => /Statement$|Declaration$/.test(type);
const isExpression = ({ type }) => /Expression$|^Identifier$|Literal$/.test(type);

function parseFile(code, format) {
  try {
    return parse(code, {
      ecmaVersion: 'latest',
      sourceType: format === 'es' ? 'module' : 'script',
      preserveParens: true,
    });
  } catch {
    return undefined;
  }
}

/** The outermost nodes under `node` that pass `test`. */
const nearest = (node, test) => childrenOf(node).flatMap((child) => (test(child) ? [child] : nearest(child, test)));

/** Shorter texts, the largest cuts first. */
function* cuts(code, root) {
  const queue = [root];
  for (const node of queue) {
    if (node.directive) continue;
    queue.push(...childrenOf(node));
    const put = (text, end = node.end) => code.slice(0, node.start) + text + code.slice(end);
    const textOf = ({ start, end }) => code.slice(start, end);
    if (node === root) continue;
    const comma = /^\s*,/.exec(code.slice(node.end, node.end + 9))?.[0] ?? '';
    if (comma || isStatement(node) || /Definition$|^Property$|Specifier$|^SwitchCase$|^StaticBlock$/.test(node.type))
      yield put('', node.end + comma.length);
    if (node.type === 'BlockStatement') yield put(code.slice(node.start + 1, node.end - 1));
    else if (isStatement(node)) for (const inner of nearest(node, isStatement)) yield put(textOf(inner));
    if (!isExpression(node) || node.end - node.start < 6) continue;
    const inner = nearest(node, isExpression);
    for (const part of [...inner, ...inner.flatMap((child) => nearest(child, isExpression))]) yield put(textOf(part));
    if (node.type !== 'Identifier') yield put('0');
  }
}

export async function reduce(program, stillFails) {
  const tried = new Set();
  const attempt = async (files) => {
    const text = JSON.stringify(files);
    if (tried.has(text) || !(await stillFails({ ...program, files }))) return void tried.add(text);
    program = { ...program, files };
    return true;
  };

  /** After a cut the search goes on where it was, since the cuts before that place have just failed. */
  const sweep = async (name) => {
    let hasCut = false;
    for (let position = 0, goesOn = true; goesOn;) {
      const code = program.files[name];
      goesOn = false;
      for (const cut of [...cuts(code, parseFile(code, program.format))].slice(position)) {
        goesOn = parseFile(cut, program.format) && (await attempt({ ...program.files, [name]: cut }));
        if (goesOn) break;
        position++;
      }
      hasCut ||= goesOn;
    }
    return hasCut;
  };

  for (let hasCut = true; hasCut;) {
    hasCut = false;
    for (const name of Object.keys(program.files)) {
      const { [name]: _dropped, ...others } = program.files;
      if ((name !== 'main.js' && (await attempt(others))) || (await sweep(name))) hasCut = true;
    }
  }
  return program;
}
