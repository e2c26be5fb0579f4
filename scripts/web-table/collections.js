// The members that `iterable<…>`, `async_iterable<…>`, `maplike<…>` and `setlike<…>` stand for.
import { named, sequenceOf, unionOf } from './types.js';

const nothing = named('undefined');
const boolean = named('boolean');
const count = named('unsigned long');

const operation = (name, parameters, result) => ({ name, parameters, result });

export const iterationOf = (element, name = '@@iterator') =>
  operation(name, [], { generic: name === '@@iterator' ? 'Iterator' : 'AsyncIterator', of: [element] });

export function collectionMembers({ owner, kind, key: declaredKey, value, options, readonly }) {
  const object = named(owner);
  const isAsync = kind === 'async_iterable';
  const key = declaredKey || (kind === 'setlike' ? value : count);
  const entry = sequenceOf(unionOf(key, value));
  const iteratorOf = (element) => ({ generic: isAsync ? 'AsyncIterator' : 'Iterator', of: [element] });
  const attributes = [];
  const operations = [
    iterationOf(declaredKey ? entry : value, isAsync ? '@@asyncIterator' : '@@iterator'),
    operation('values', options, iteratorOf(value)),
  ];
  if (declaredKey || !isAsync) {
    operations.push(operation('keys', options, iteratorOf(key)), operation('entries', options, iteratorOf(entry)));
  }
  if (!isAsync) {
    const visitor = { callback: { parameters: [value, key, object], result: nothing } };
    operations.push(operation('forEach', [visitor], nothing));
  }
  if (kind === 'maplike' || kind === 'setlike') {
    attributes.push({ name: 'size', type: count });
    operations.push(operation('has', [key], boolean));
    if (kind === 'maplike') operations.push(operation('get', [key], unionOf(value, nothing)));
    if (!readonly) {
      const insert = kind === 'maplike' ? operation('set', [key, value], object) : operation('add', [value], object);
      operations.push(insert, operation('delete', [key], boolean), operation('clear', [], nothing));
    }
  }
  return { operations, attributes };
}
