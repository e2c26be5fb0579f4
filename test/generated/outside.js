// The code outside a generated program. `createOutside` is compiled anew in each program's realm, so it must stand alone.

export function createOutside(print) {
  // The exact text of a function is not promised.
  // oxlint-disable-next-line no-extend-native
  Function.prototype.toString = () => 'function';

  const isObject = (value) => Object(value) === value;
  const builtIns = new Set(
    [Object, Function, Array, Map, Error, EventTarget, Promise].flatMap((made) => [made, made.prototype]),
  );
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      return `threw ${error instanceof Error ? error.name : typeof error}`;
    }
  };

  /** Unknown code: reads and calls all that it can reach. */
  function explore(value, depth = 2) {
    if (!isObject(value)) return print(String(value));
    if (depth === 0 || value instanceof Promise) return print(typeof value);
    if (typeof value === 'function')
      explore(
        attempt(() => (value.prototype ? new value() : value())),
        depth - 1,
      );
    for (
      let holder = value;
      holder && !builtIns.has(holder) && !Object.hasOwn(holder, 'isPrototypeOf');
      holder = Object.getPrototypeOf(holder)
    ) {
      for (const key of Reflect.ownKeys(holder)) {
        if (['name', 'constructor', 'prototype', 'arguments', 'caller', 'stack', 'then'].includes(key)) continue;
        print(String(key));
        const member = attempt(() => value[key]);
        explore(typeof member === 'function' ? attempt(() => member.call(value)) : member, depth - 1);
      }
    }
  }

  globalThis.__DEVTOOLS_HOOK__ = { inspect: explore };
  globalThis.OutsideLibrary = {
    same: (value) => value,
    read: (object, key) => object[key],
    write: (object, key, value) => void (object[key] = value),
    call: (object, key) => object[key](),
    fail(value) {
      throw value;
    },
    failWithCallback() {
      throw { retry: explore };
    },
    attempt(action) {
      try {
        action();
      } catch (error) {
        explore(error);
      }
    },
    later: (action, value) => void setTimeout(() => action(value)),
    explore,
    Base: class {
      constructor() {
        print(String(attempt(() => typeof this.alpha?.())));
      }
    },
  };
  return globalThis.OutsideLibrary;
}
