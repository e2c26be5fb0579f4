// Reads the IDL into plain definitions: judged, with partials and mixins folded in.
import { readFileSync } from 'node:fs';
import webref from '@webref/idl';
import { parse } from 'webidl2';
import { collectionMembers } from './collections.js';
import { cssPropertiesIdl } from './css-properties.js';
import { createJudge } from './judge.js';
import { modelledElsewhere } from './judgements.js';
import { fromSyntax, named, unionOf } from './types.js';

const ownIdl = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

async function readDefinitions() {
  const specifications = await webref.parseAll();
  const own = [ownIdl('vocabulary.idl'), ownIdl('legacy.idl'), cssPropertiesIdl()];
  return [...Object.values(specifications).flat(), ...own.flatMap((text) => parse(text))];
}

const extended = (node, name) => node.extAttrs.filter((attribute) => attribute.name === name);
const valuesOf = ({ rhs }) => (Array.isArray(rhs.value) ? rhs.value.map(({ value }) => value) : [rhs.value]);

function readSignature(judge, place, node, result = judge.typeAt(place, fromSyntax(node.idlType))) {
  const types = node.arguments.map(({ name, idlType }) => judge.typeAt(`${place}(${name})`, fromSyntax(idlType)));
  const rest = node.arguments.at(-1)?.variadic ? types.pop() : undefined;
  return { parameters: types, rest, result };
}

function readMember(judge, owner, node) {
  const place = `${owner.name}.${node.name || node.special || node.type}`;
  const typeOf = (syntax) => judge.typeAt(place, fromSyntax(syntax));
  if (modelledElsewhere.has(node.name)) return;
  if (node.special === 'stringifier') {
    owner.operations.push({ name: 'toString', parameters: [], result: named('DOMString') });
    if (!node.name) return;
  }
  switch (node.type) {
    case 'constructor':
      owner.constructors.push(readSignature(judge, place, node, named(owner.name)));
      break;
    case 'operation': {
      const signature = readSignature(judge, place, node);
      if (node.name) owner.operations.push({ name: node.name, isStatic: node.special === 'static', ...signature });
      // An indexed getter makes an interface iterable.
      if (node.special === 'getter' && signature.parameters[0].name === 'unsigned long') {
        owner.elements.push(signature.result);
      }
      break;
    }
    case 'attribute':
    case 'const':
    case 'field':
      owner.attributes.push({
        name: node.name,
        type: typeOf(node.idlType),
        writable: node.type === 'attribute' && !node.readonly,
        optional: node.type === 'field' && !node.required,
        replaceable: extended(node, 'Replaceable').length > 0,
        forwardsTo: extended(node, 'PutForwards').flatMap(valuesOf)[0],
      });
      break;
    default: {
      const [value, key] = [typeOf(node.idlType.at(-1)), node.idlType.length > 1 && fromSyntax(node.idlType[0])];
      const options = readSignature(judge, place, node, value).parameters;
      const members = collectionMembers({ owner: owner.name, kind: node.type, key, value, options, readonly: node.readonly });
      owner.operations.push(...members.operations);
      owner.attributes.push(...members.attributes);
    }
  }
}

function readContainer(model, judge, node) {
  const { name, type: kind } = node;
  if (!model.containers.has(name)) {
    const lists = { operations: [], attributes: [], constructors: [], elements: [], aliases: [], factories: [] };
    model.containers.set(name, { name, kind, ...lists });
  }
  const owner = model.containers.get(name);
  owner.parent ??= node.inheritance;
  owner.isGlobal ||= extended(node, 'Global').length > 0;
  owner.isHidden ||= extended(node, 'LegacyNoInterfaceObject').length > 0;
  owner.isNamespaced ||= extended(node, 'LegacyNamespace').length > 0;
  owner.aliases.push(...extended(node, 'LegacyWindowAlias').flatMap(valuesOf));
  for (const factory of extended(node, 'LegacyFactoryFunction')) {
    const [factoryName] = valuesOf(factory);
    owner.factories.push({ name: factoryName, ...readSignature(judge, factoryName, factory, named(name)) });
  }
  for (const member of node.members) readMember(judge, owner, member);
}

/** A container, then those that it inherits from. */
export function lineage(model, container) {
  const parent = model.containers.get(container.parent);
  return parent ? [container, ...lineage(model, parent)] : [container];
}

function defineFamilies(model) {
  for (const container of model.containers.values()) {
    if (container.kind !== 'dictionary') continue;
    for (const { name } of lineage(model, container)) {
      const family = `FamilyOf${name}`;
      if (!model.typedefs.has(family)) model.typedefs.set(family, unionOf());
      model.typedefs.get(family).union.push(named(container.name));
    }
  }
}

export async function readModel() {
  const model = { containers: new Map(), typedefs: new Map(), callbacks: new Map() };
  const judge = createJudge();
  const definitions = (await readDefinitions()).filter(({ name }) => !modelledElsewhere.has(name));
  for (const node of definitions) {
    if (node.type === 'typedef') model.typedefs.set(node.name, judge.typeAt(node.name, fromSyntax(node.idlType)));
    else if (node.type === 'enum') model.typedefs.set(node.name, named('DOMString'));
    else if (node.type === 'callback') model.callbacks.set(node.name, readSignature(judge, node.name, node));
    else if (node.members) readContainer(model, judge, node);
  }
  for (const node of definitions.filter(({ type }) => type === 'includes')) {
    const [target, mixin] = [model.containers.get(node.target), model.containers.get(node.includes)];
    target.operations.push(...mixin.operations);
    target.attributes.push(...mixin.attributes);
  }
  defineFamilies(model);
  judge.assertAllUsed();
  return model;
}
