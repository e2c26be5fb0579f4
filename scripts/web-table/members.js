// Sorts the members of all interfaces into the table's maps, each from a name to its declarations.
import { iterationOf } from './collections.js';
import { bitOf, groupNames, groupOf } from './groups.js';
import { convertingPlaces, foreignInterfaces } from './judgements.js';
import { lineage } from './model.js';
import { isCallable } from './results.js';
import { append } from './takes.js';
import { alternatives, basicTypes, Gives, named, unionOf } from './types.js';

const opaqueConstructor = { parameters: [], rest: named('Foreign'), result: named('Foreign') };

/** The type that an assignment to the attribute is converted to, if it can be assigned to. */
function writtenType(model, attribute) {
  const types = [...alternatives(model, [attribute.type]).values()];
  if (attribute.forwardsTo) {
    const owners = types.flatMap(({ name }) => model.containers.get(name) ?? []);
    const inherited = owners.flatMap((owner) => lineage(model, owner)).flatMap(({ attributes }) => attributes);
    return inherited.find(({ name }) => name === attribute.forwardsTo).type;
  }
  return attribute.writable ? attribute.type : undefined;
}

// Through `event.target` and the like, a window is one of the event targets. Letting its `top`, `parent`
// and `open` give the global object there would do the same for every request and socket.
function withoutWindow(model, type) {
  const isWindow = ({ name }) => basicTypes.get(name)?.gives === Gives.window;
  const types = [...alternatives(model, [type]).values()];
  return unionOf(...types.map((each) => (isWindow(each) ? named('WindowAsTarget') : each)));
}

// Other scripts set handlers on nodes and on the global object. Elsewhere, a read finds only what the program wrote.
function withoutHandlers(model, type) {
  return unionOf(...[...alternatives(model, [type]).values()].filter((each) => !isCallable(model, each)));
}

function addInterface(model, maps, container) {
  const { name, constructors } = container;
  const isForeign = foreignInterfaces.has(name);
  const group = groupNames.indexOf(groupOf(model, container));
  if (container.isNamespaced) {
    // `new WebAssembly.Memory(…)` looks like a call of an operation.
    for (const signature of isForeign ? [opaqueConstructor] : constructors) append(maps.groups.rest.operations, name, signature);
  } else if (!container.isHidden && !isForeign) {
    for (const alias of [name, ...container.aliases]) maps.interfaces.set(alias, { group, constructors });
    for (const factory of container.factories) maps.interfaces.set(factory.name, { group, constructors: [factory] });
  }
}

function addToGroup(model, group, container) {
  if (group.containers.has(container)) return;
  group.containers.add(container);
  group.ancestors |= bitOf(groupOf(model, container));
  const merged = (type) => (container.isGlobal || container.name === 'WorkerGlobalScope' ? withoutWindow(model, type) : type);
  const ownOperations = container.kind === 'callback interface' ? [] : container.operations;
  for (const operation of [...ownOperations, ...container.elements.map((type) => iterationOf(type))]) {
    // `Response.json(data)` is not `response.json()`.
    const clashes = operation.isStatic && ownOperations.some(({ name, isStatic }) => name === operation.name && !isStatic);
    append(group.operations, clashes ? `@@static:${operation.name}` : operation.name, { ...operation, result: merged(operation.result) });
  }
  for (const signature of container.constructors) append(group.operations, '@@constructor', signature);
  for (const type of container.elements) append(group.attributes, '@@element', { type: merged(type) });
  for (const attribute of container.attributes) {
    const written = writtenType(model, attribute);
    const type = merged(written && group.name !== 'node' ? withoutHandlers(model, attribute.type) : attribute.type);
    const converts = written !== undefined && convertingPlaces.test(`${container.name}.${attribute.name}`);
    append(group.attributes, attribute.name, { type, written, converts });
  }
}

function addToGlobal(model, maps, container) {
  for (const operation of container.operations) {
    if (!operation.name.startsWith('@@')) append(maps.globalOperations, operation.name, operation);
  }
  for (const attribute of container.attributes) {
    // Assigning to a replaceable attribute makes an ordinary global.
    const written = attribute.replaceable ? named('Foreign') : writtenType(model, attribute);
    append(maps.globalAttributes, attribute.name, { type: attribute.type, written });
  }
}

export function sortMembers(model) {
  const newGroup = (name) => ({ name, ancestors: 0, containers: new Set(), operations: new Map(), attributes: new Map() });
  const maps = {
    groups: Object.fromEntries(groupNames.map((name) => [name, newGroup(name)])),
    interfaces: new Map(),
    globalOperations: new Map(),
    globalAttributes: new Map(),
  };
  const containers = [...model.containers.values()];
  for (const container of containers) {
    // Of a callback interface, only the constants are on the global of that name.
    const hasConstants = container.kind === 'callback interface' && container.attributes.length > 0;
    if (container.kind !== 'interface' && container.kind !== 'namespace' && !hasConstants) continue;
    addInterface(model, maps, container);
    if (foreignInterfaces.has(container.name)) continue;
    for (const each of lineage(model, container)) addToGroup(model, maps.groups[groupOf(model, container)], each);
  }
  const globals = new Set(containers.filter(({ isGlobal }) => isGlobal).flatMap((each) => lineage(model, each)));
  for (const container of globals) addToGlobal(model, maps, container);
  return maps;
}
