// Sorts the members of all interfaces into the table's five maps, each from a name to its declarations.
import { iterationOf } from './collections.js';
import { foreignInterfaces } from './judgements.js';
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
  if (!attribute.writable) return undefined;
  return types.some((type) => isCallable(model, type)) ? unionOf(attribute.type, named('Held')) : attribute.type;
}

// A window is reached as a plain platform object only through `event.target` and the like. Letting its
// `top`, `parent` and `open` give a window there would do the same for every rectangle and database.
function withoutWindow(model, type) {
  const isWindow = ({ name }) => basicTypes.get(name)?.gives === Gives.window;
  const types = [...alternatives(model, [type]).values()];
  return unionOf(...types.map((each) => (isWindow(each) ? named('PlatformObject') : each)));
}

function addInterface(maps, container) {
  const { name, constructors } = container;
  const isForeign = foreignInterfaces.has(name);
  if (container.isNamespaced) {
    // `new WebAssembly.Memory(…)` looks like a call of an operation.
    for (const signature of isForeign ? [opaqueConstructor] : constructors) append(maps.operations, name, signature);
  } else if (!container.isHidden && !isForeign) {
    for (const alias of [name, ...container.aliases]) maps.interfaces.set(alias, constructors);
    for (const factory of container.factories) append(maps.interfaces, factory.name, factory);
  }
}

function addMembers(model, maps, container, isGlobal) {
  const merged = (type) => (isGlobal ? withoutWindow(model, type) : type);
  for (const operation of [...container.operations, ...container.elements.map((type) => iterationOf(type))]) {
    append(maps.operations, operation.name, { ...operation, result: merged(operation.result) });
    if (isGlobal && !operation.name.startsWith('@@')) append(maps.globalOperations, operation.name, operation);
  }
  for (const attribute of container.attributes) {
    const { name, type, replaceable } = attribute;
    const written = writtenType(model, attribute);
    append(maps.attributes, name, { type: merged(type), written });
    // Assigning to a replaceable attribute makes an ordinary global.
    if (isGlobal) append(maps.globalAttributes, name, { type, written: replaceable ? named('Foreign') : written });
  }
}

export function sortMembers(model) {
  const maps = {
    operations: new Map(),
    attributes: new Map(),
    interfaces: new Map(),
    globalOperations: new Map(),
    globalAttributes: new Map(),
  };
  const containers = [...model.containers.values()];
  const globals = new Set(containers.filter(({ isGlobal }) => isGlobal).flatMap((each) => lineage(model, each)));
  for (const container of containers) {
    if (container.kind === 'interface' || container.kind === 'namespace') {
      addInterface(maps, container);
      if (!foreignInterfaces.has(container.name)) addMembers(model, maps, container, globals.has(container));
    } else if (container.kind === 'callback interface' && container.attributes.length > 0) {
      // Only its constants are on the global of that name.
      addInterface(maps, container);
      addMembers(model, maps, { ...container, operations: [] }, false);
    }
  }
  return maps;
}
