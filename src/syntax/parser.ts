import { tokTypes, type AnyNode, type Identifier, type Node, type TokenType } from 'acorn';
import { Tokenizer } from './tokenizer.ts';

/** One of `,` `)` `;` `]`. */
const endsExpression = (code: number): boolean => code === 44 || code === 41 || code === 59 || code === 93;

const { parenL, bracketL, dot, questionDot, backQuote } = tokTypes;
const startsSubscript = (type: TokenType): boolean => type === parenL || type === bracketL || type === dot || type === questionDot || type === backQuote;

/** Gives the trees and errors that acorn gives, by a shorter way for the commonest forms. */
export class ChunkParser extends Tokenizer {
  override parseIdent(isLiberal?: boolean): Identifier {
    if (this.type !== tokTypes.name || !this.word?.isOrdinary) return super.parseIdent(isLiberal);
    // A field that is added later would need a second allocation.
    const node: Identifier = { type: 'Identifier', start: this.start, end: this.end, name: this.word.text, binding: undefined, user: undefined };
    this.next(isLiberal);
    return node;
  }

  /** Many expressions are just a name, as in `f(a, b)`, and need not pass through all levels of the grammar. */
  override parseMaybeAssign(forInit: unknown, errors: unknown, afterLeftParse: unknown): Node {
    const isLoneName = this.type === tokTypes.name && this.word?.isOrdinary && !afterLeftParse && endsExpression(this.bytes[this.end]);
    return isLoneName ? this.parseIdent(false) : super.parseMaybeAssign(forInit, errors, afterLeftParse);
  }

  /** Takes the plain steps of `a.b.c` itself, and leaves what follows them to acorn. */
  override parseSubscripts(base: Node, start: number, startLoc: unknown, noCalls: boolean, forInit: unknown): Node {
    let object = base;
    while (this.type === tokTypes.dot && this.isWordAt(this.end)) {
      this.next();
      const property = this.parseIdent(true);
      object = { type: 'MemberExpression', start, end: property.end, object, property, computed: false, optional: false, site: undefined } as Node;
    }
    return startsSubscript(this.type) ? super.parseSubscripts(object, start, startLoc, noCalls, forInit) : object;
  }

  /** The copy has no room for sixteen more. */
  override parseExprList(close: TokenType, allowsTrailingComma: boolean, allowsHoles: boolean, errors: unknown): (Node | null)[] {
    return super.parseExprList(close, allowsTrailingComma, allowsHoles, errors).slice();
  }

  /** acorn's nodes keep most fields in a second object, which is made anew when the flow adds one. The commonest kinds are copied into one. */
  override finishNode(unfinished: Node, kind: string): AnyNode {
    const node = super.finishNode(unfinished, kind);
    const { start, end } = node;
    switch (node.type) {
      case 'MemberExpression':
        return { type: node.type, start, end, object: node.object, property: node.property, computed: node.computed, optional: node.optional, site: undefined };
      case 'CallExpression':
        return { type: node.type, start, end, callee: node.callee, arguments: node.arguments, optional: node.optional, site: undefined };
      case 'AssignmentExpression': case 'BinaryExpression': case 'LogicalExpression':
        return { type: node.type, start, end, operator: node.operator, left: node.left, right: node.right, site: undefined } as AnyNode;
      case 'ExpressionStatement':
        return { type: node.type, start, end, expression: node.expression, entry: undefined };
      default: return node;
    }
  }
}
