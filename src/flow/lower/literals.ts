import type * as ast from 'acorn';
import { isFunction, spelledKey, type FunctionNode } from '../../program/ast.ts';
import type { EnumShape } from '../../program/enums.ts';
import { Type } from '../../program/types.ts';
import { fillArray } from '../arrays.ts';
import { Arguments } from '../call.ts';
import { Cell, NOTHING, only } from '../cell.ts';
import { watchKeys } from '../conversions.ts';
import { copyOwnMembers, defineOn } from '../enumeration.ts';
import type { Flow } from '../flow.ts';
import type { Frame, Register } from '../frame.ts';
import { newClosure } from '../functions.ts';
import { define, defineCertain, memberOf, partOf } from '../heap/members.ts';
import type { Member, Obj } from '../heap/object.ts';
import { iterate } from '../iteration.ts';
import { tuning } from '../limits.ts';
import { NUMBER, Primitive, UNDEFINED, type Key } from '../primitives.ts';
import type { Site } from '../site.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import { keyCell, lowerKey } from './references.ts';

/** One member of a literal or class, evaluated as far as it can be before its owner exists. */
export interface Element {
  readonly site: Site;
  readonly key: Key | Register;
  readonly kind: 'value' | 'get' | 'set';
  /** A method is made along with its owner, which `super` needs. */
  readonly value: Register | FunctionNode;
}

/** Members with spelled keys come first: they are certain, which must be known before anything looks for them. */
export function defineElements(flow: Flow, frame: Frame, owner: Obj, elements: readonly Element[], isEnumerable: boolean): void {
  const outer = flow.site;
  for (const { key } of elements) {
    if (key instanceof Primitive && key.form === 'constant') Object.assign(memberOf(owner, key), { isCertain: true, isEnumerable });
  }
  for (const element of elements) {
    flow.site = element.site;
    const values = typeof element.value === 'number' ? frame.cell(element.value) : only(newClosure(flow, element.value.routine!, frame, owner));
    if (element.key instanceof Primitive) fill(flow, define(flow, owner, element.key, isEnumerable), element, values);
    else watchKeys(flow, keyCell(frame, element.key), (key) => fill(flow, define(flow, owner, key, isEnumerable), element, values));
  }
  flow.site = outer;
}

export function fill(flow: Flow, member: Member, { site, kind }: Pick<Element, 'site' | 'kind'>, values: Cell): void {
  flow.link(values, kind === 'value' ? member.value : partOf(flow, member, kind === 'get' ? 'getters' : 'setters'));
  // A setter may come without a getter, and then reads as `undefined`.
  if (kind === 'set') flow.add(member.value, UNDEFINED);
  if (site.members) site.members.push(member);
  else site.members = [member];
  flow.noteDefinition(site, member);
}

export function lowerObject(builder: Builder, node: ast.ObjectExpression): Register {
  const { flow } = builder;
  const elements: Element[] = [];
  const spreads: [ast.SpreadElement, Register][] = [];
  let prototype: Register | undefined;
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      const source = lowerExpression(builder, property.argument);
      builder.siteOf(property);
      spreads.push([property, source]);
    } else if (setsPrototype(property)) prototype = lowerExpression(builder, property.value);
    else {
      const key = lowerKey(builder, property.key, property.computed);
      const isMethod = property.method || property.kind !== 'init';
      const value = isMethod ? (property.value as FunctionNode) : lowerExpression(builder, property.value);
      if (typeof value === 'number') builder.notes.operands.set(property, value);
      elements.push({ site: builder.siteOf(property), key, kind: property.kind === 'init' ? 'value' : property.kind, value });
    }
  }
  const site = builder.siteOf(node);
  return builder.compute(node, (frame) => {
    const { objectPrototype } = flow.realm;
    const object = flow.newObject(prototype === undefined ? objectPrototype : undefined);
    site.visit(frame, only(object));
    defineElements(flow, frame, object, elements, true);
    if (node.enumShape) foreseeEnum(flow, object, node.enumShape);
    if (prototype !== undefined) {
      flow.watch(frame.cell(prototype), (value) => flow.add(object.prototypes!, value.types & (Type.anyObject | Type.null) ? value : objectPrototype));
    }
    for (const [spread, source] of spreads) {
      flow.site = spread.site;
      spread.site!.visit(frame, frame.cell(source));
      copyOwnMembers(flow, frame.cell(source), defineOn(flow, object));
    }
    return only(object);
  });
}

/** Nothing runs between an enum's creation and its filling, so its members are as certain as a literal's. */
function foreseeEnum(flow: Flow, object: Obj, shape: EnumShape): void {
  object.enumShape = shape;
  for (const { name } of shape.members) defineCertain(flow, object, flow.constants.string(name), NOTHING, true);
}

export function setsPrototype(property: ast.Property): boolean {
  return !property.computed && !property.shorthand && !property.method && property.kind === 'init' && spelledKey(property.key, false) === '__proto__';
}

/** `{ key: 'run', value: function () {} }`, as a class that is lowered to ES5 lists its methods. */
function isDescriptor(node: ast.AnyNode | null): boolean {
  return node?.type === 'ObjectExpression' && node.properties.some((property) => property.type === 'Property' && isFunction(property.value) && /^(value|get|set)$/.test(spelledKey(property.key, property.computed) ?? ''));
}

export function lowerArray(builder: Builder, node: ast.ArrayExpression): Register {
  const { flow } = builder;
  const registers = node.elements.map((element) =>
    (element ? lowerExpression(builder, element.type === 'SpreadElement' ? element.argument : element) : builder.constant(UNDEFINED)));
  const firstSpread = node.elements.findIndex((element) => element?.type === 'SpreadElement');
  const site = builder.siteOf(node);
  const isDescriptorList = node.elements.length > tuning.positions && node.elements.every(isDescriptor);
  return builder.compute(node, (frame) => {
    const array = flow.newArray();
    const cells = registers.map((register) => frame.cell(register));
    if (isDescriptorList) define(flow, array, NUMBER, true).value.width = tuning.linksPerList;
    if (firstSpread < 0) fillArray(flow, array, new Arguments(cells));
    else {
      const rest = new Cell();
      cells.forEach((cell, index) => {
        if (node.elements[index]?.type === 'SpreadElement') {
          site.visit(frame, cell);
          iterate(flow, cell, false, rest);
        } else if (index > firstSpread) flow.link(cell, rest);
      });
      fillArray(flow, array, new Arguments(cells.slice(0, firstSpread), rest));
    }
    return only(array);
  });
}
