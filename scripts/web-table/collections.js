// The members that `iterable<…>`, `async_iterable<…>`, `maplike<…>` and `setlike<…>` stand for.
import { named, sequenceOf, unionOf } from './types.js';

const object = named('PlatformObject');
const nothing = named('undefined');
const boolean = named('boolean');
const count = named('unsigned long');

const operation = (name, parameters, result) => ({ name, parameters, result });

// The table has no form for an iterator. An array says what a loop over it yields; the object has `next`.
const iteratorOf = (element) => unionOf(object, sequenceOf(element));

export const iterationOf = (element, name = '@@iterator') => operation(name, [], sequenceOf(element));

export function collectionMembers({ kind, key: declaredKey, value, options, readonly }) {
  const isAsync = kind === 'async_iterable';
  const key = declaredKey || (kind === 'setlike' ? value : count);
  const entry = sequenceOf(unionOf(key, value));
  const step = isAsync ? { generic: 'Promise', of: [object] } : object;
  const operations = [
    iterationOf(declaredKey ? entry : value, isAsync ? '@@asyncIterator' : '@@iterator'),
    operation('values', options, iteratorOf(value)),
    operation('next', [], step),
  ];
  const yielded = [value, nothing];
  if (declaredKey || !isAsync) {
    operations.push(operation('keys', options, iteratorOf(key)), operation('entries', options, iteratorOf(entry)));
    yielded.push(key, entry);
  }
  const attributes = [
    { name: 'value', type: unionOf(...yielded) },
    { name: 'done', type: boolean },
  ];

  if (isAsync) {
    operations.push(operation('return', [named('Held')], step));
  } else {
    const visitor = { callback: { parameters: [value, key, object], result: nothing } };
    // The second argument becomes the visitor's `this`, which the table cannot say.
    operations.push(operation('forEach', [visitor, named('Foreign')], nothing));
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
