import type * as ast from 'acorn';
import type { Parsed } from '../../finished/format.ts';
import { forEachChild, memberNameOf, stringOf } from '../../syntax/ast.ts';
import { isGlobal } from '../../syntax/globals.ts';

/** An import or a `require` whose specifier is relative and spelled out. */
export interface Import {
  readonly specifier: string;
  readonly kind: 'static' | 'dynamic' | 'require';
  /** The program is ready for it to fail. */
  readonly isGuarded: boolean;
  readonly offset: number;
}

/** Text that may be the path of a file. */
export interface Mention {
  readonly text: string;
  /** It may also stand for all that is in a folder. */
  readonly mayBeFolder?: boolean;
  /** `text` is only how the path starts. What is computed follows it, and then text that matches this. */
  readonly ending?: RegExp;
  /** A file that is `'listed'` is fetched ahead and not run. A `'key'` may be looked up by a file's name, but loads nothing. */
  readonly use?: 'listed' | 'key';
}

export interface References {
  readonly imports: readonly Import[];
  /** The other specifiers of its static imports. */
  readonly externals: readonly string[];
  readonly mentions: readonly Mention[];
}

const EXTENSION = /\.[a-z][a-z\d]*(?=[?#]|$)/i;
const ANY_ENDING = { import: /\.(?:[cm]?js|json)$/, require: /\.(?:c?js|json|node)$/, file: /$/ };

/** Vite's list of the files that it preloads for each `import()`. */
const PRELOAD_LIST = '__vite__mapDeps';

/** All the ways in which a script may lead to another file. */
export function referencesIn({ tree, format }: Parsed): References {
  const imports: Import[] = [];
  const externals: string[] = [];
  const mentions: Mention[] = [];
  const pending: (readonly [ast.AnyNode, Surroundings])[] = [[tree, { isGuarded: format === 'iife' }]];

  const load = (node: ast.AnyNode, kind: Import['kind'], around: Surroundings): void => {
    const specifier = stringOf(node);
    if (specifier !== undefined && /^\.\.?(?:\/|$)/.test(specifier))
      imports.push({ specifier, kind, isGuarded: around.isGuarded, offset: node.start });
    else {
      if (kind === 'static') externals.push(specifier!);
      readPath(node, around, { anyEnding: ANY_ENDING[kind === 'require' ? kind : 'import'] });
    }
  };

  const readPath = (node: ast.AnyNode, around: Surroundings, hints: PathHints): void => {
    const pieces = piecesOf(node, (gap) => pending.push([gap, around]));
    for (const mention of mentionsOf(pieces, hints)) mentions.push({ ...mention, use: around.use });
  };

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, around] = next;
    const visit = (child: ast.AnyNode, inner = around): void => void pending.push([child, inner]);
    if (isText(node)) readPath(node, around, {});
    else if (node.type === 'ImportExpression') {
      load(node.source, 'dynamic', around);
    } else if ('source' in node && node.source) load(node.source, 'static', around);
    else if (
      node.type === 'CallExpression' &&
      format !== 'es' &&
      isGlobal(node.callee, 'require') &&
      node.arguments.length === 1
    )
      load(node.arguments[0], 'require', around);
    else if (node.type === 'NewExpression' && node.arguments.length === 2 && isOwnLocation(node.arguments[1])) {
      readPath(node.arguments[0], around, { anyEnding: ANY_ENDING.file, mayBeFolder: true });
      visit(node.callee);
    } else if (node.type === 'CallExpression') {
      const isCaught = memberNameOf(node.callee) === 'catch';
      visit(node.callee, isCaught ? { ...around, isGuarded: true } : around);
      // join(folder, 'views'), join(__dirname, name)
      node.arguments.forEach((argument, index) => {
        const anyEnding = index === 1 && isOwnLocation(node.arguments[0]) ? ANY_ENDING.file : undefined;
        if (index > 0 && (anyEnding || isText(argument))) readPath(argument, around, { anyEnding, mayBeFolder: true });
        else visit(argument);
      });
    } else if (node.type === 'TryStatement')
      forEachChild(node, (child) =>
        visit(child, child === node.block && node.handler ? { ...around, isGuarded: true } : around),
      );
    else if (node.type === 'Property' && !node.computed) {
      visit(node.key, { ...around, use: 'key' });
      visit(node.value);
    } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.id.name === PRELOAD_LIST)
      forEachChild(node, (child) => visit(child, { ...around, use: 'listed' }));
    else forEachChild(node, visit);
  }
  return { imports: imports.toSorted((left, right) => left.offset - right.offset), externals, mentions };
}

interface Surroundings extends Pick<Mention, 'use'> {
  readonly isGuarded: boolean;
}

interface PathHints extends Pick<Mention, 'mayBeFolder'> {
  /** Given where the text is certainly a path: the endings that it may have. */
  readonly anyEnding?: RegExp;
}

const isSum = (node: ast.AnyNode): node is ast.BinaryExpression =>
  node.type === 'BinaryExpression' && node.operator === '+';

const isText = (node: ast.AnyNode): boolean =>
  node.type === 'TemplateLiteral' || isSum(node) || (node.type === 'Literal' && typeof node.value === 'string');

const isOwnLocation = (node: ast.AnyNode): boolean =>
  (node.type === 'Identifier' && node.name === '__dirname') ||
  (node.type === 'MemberExpression' &&
    node.object.type === 'MetaProperty' &&
    /^(?:url|dirname)$/.test(memberNameOf(node) ?? ''));

// The spelled pieces of a string. Something computed stands between each two.
//   './pages/' + name + '.js'  =>  './pages/', '.js'
function piecesOf(text: ast.AnyNode, onGap: (node: ast.AnyNode) => void): string[] {
  const pieces = [''];
  const pending: ast.AnyNode[] = [text];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isSum(node)) pending.push(node.right, node.left);
    else if (node.type === 'TemplateLiteral')
      for (const part of [...node.quasis, ...node.expressions].toSorted(
        (left, right) => right.start - left.start || right.end - left.end,
      ))
        pending.push(part);
    else if (node.type === 'TemplateElement') pieces[pieces.length - 1] += node.value.cooked ?? '';
    else if (node.type === 'Literal' && typeof node.value === 'string') pieces[pieces.length - 1] += node.value;
    else {
      pieces.push('');
      onGap(node);
    }
  }
  return pieces;
}

function mentionsOf(pieces: readonly string[], { anyEnding, mayBeFolder }: PathHints): Mention[] {
  const spelled = pieces.flatMap((text, index) =>
    text ? { text, mayBeFolder: mayBeFolder || (index > 0 ? text.startsWith('/') : text.startsWith('./')) } : [],
  );
  if (pieces.length === 1) return spelled;
  const extension = EXTENSION.exec(pieces.at(-1)!.replace(/.*\//s, ''))?.[0];
  const ending = extension ? new RegExp(`\\${extension}$`) : anyEnding;
  // What comes first may be computed too, as in `${base}/pages/${name}.js`.
  const starts = pieces.slice(0, -1).filter((piece, index) => (index === 0 && ending) || /\w\/[^/\s]*$/.test(piece));
  return [...spelled, ...starts.map((text) => ({ text, ending: ending ?? ANY_ENDING.file }))];
}

/** The same for a page, a style sheet, a manifest, or code in a string. */
export function mentionsInText(text: string): Mention[] {
  return text.split(/(<link\b[^>]*\brel=["']?(?:modulepreload|preload|prefetch)\b[^>]*>)/i).flatMap((part, index) =>
    part.split(/["'`()<>=\s]+/).flatMap((word): Mention | [] =>
      word.includes('.')
        ? {
            text: word,
            use:
              index % 2 === 1 && /^[^?#]*$/.test(word) && /["']/.test(part.charAt(part.indexOf(word) + word.length))
                ? 'listed'
                : undefined,
          }
        : [],
    ),
  );
}
