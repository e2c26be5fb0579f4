// As much of Jest as common suites need. It is bundled and shaken with them, and prints one line per test.

const tests = [];
let scope = { title: '', before: [], after: [] };
/** How each assertion of the running test came out. A failed one does not end the test, so the later ones are compared too. */
let outcomes = '';

const withEach = (declare) =>
  Object.assign(declare, {
    each: (rows) => (title, body) =>
      rows.forEach((row, index) => declare(`${title} ${index}`, () => (Array.isArray(row) ? body(...row) : body(row)))),
    skip() {},
  });

export const describe = withEach((title, body) => {
  const outer = scope;
  scope = { title: `${outer.title}${title} > `, before: [...outer.before], after: [...outer.after] };
  body();
  scope = outer;
});
export const test = withEach((title, body) => tests.push({ title: scope.title + title, body, scope }));
export const it = test;
export const beforeEach = (hook) => scope.before.push(hook);
export const afterEach = (hook) => scope.after.push(hook);

export const jest = {
  fn(body) {
    const mock = { calls: [] };
    return Object.assign((...values) => (mock.calls.push(values), body?.(...values)), { mock });
  },
};

function equals(left, right, depth = 0) {
  if (Object.is(left, right) || depth > 20) return true;
  if (
    typeof left !== 'object' ||
    typeof right !== 'object' ||
    !left ||
    !right ||
    Array.isArray(left) !== Array.isArray(right)
  )
    return false;
  if (left instanceof Date) return right instanceof Date && Object.is(left.getTime(), right.getTime());
  if (!Array.isArray(left) && left[Symbol.iterator] && right[Symbol.iterator])
    return equals([...left], [...right], depth + 1);
  return [...Object.keys(left), ...Object.keys(right)].every((key) => equals(left[key], right[key], depth + 1));
}

function throws(action, expected) {
  try {
    action();
    return false;
  } catch (error) {
    if (typeof expected === 'function') return error instanceof expected;
    if (expected instanceof RegExp) return expected.test(error.message);
    return expected === undefined || error.message.includes(expected.message ?? expected);
  }
}

const customMatchers = {};

function matchers(actual, wanted) {
  const check = (holds) => void (outcomes += Boolean(holds) === wanted ? '.' : 'F');
  const all = {
    toBe: (expected) => check(Object.is(actual, expected)),
    toEqual: (expected) => check(equals(actual, expected)),
    toStrictEqual: (expected) => check(equals(actual, expected)),
    toBeInstanceOf: (expected) => check(actual instanceof expected),
    toBeCloseTo: (expected, digits = 2) => check(Math.abs(actual - expected) < 10 ** -digits / 2),
    toBeLessThan: (expected) => check(actual < expected),
    toBeGreaterThan: (expected) => check(actual > expected),
    toBeTruthy: () => check(actual),
    toBeFalsy: () => check(!actual),
    toBeNull: () => check(actual === null),
    toBeDefined: () => check(actual !== undefined),
    toBeUndefined: () => check(actual === undefined),
    toHaveLength: (expected) => check(actual.length === expected),
    toHaveBeenCalled: () => check(actual.mock.calls.length > 0),
    toThrow: (expected) => check(throws(actual, expected)),
    toThrowError: (expected) => check(throws(actual, expected)),
    toThrowErrorMatchingSnapshot: () => check(throws(actual)),
  };
  for (const [name, matcher] of Object.entries(customMatchers))
    all[name] = (expected) => check(matcher(actual, expected).pass);
  return all;
}

export const expect = (actual) => Object.assign(matchers(actual, true), { not: matchers(actual, false) });
expect.extend = (more) => Object.assign(customMatchers, more);

export async function runTests() {
  for (const { title, body, scope: hooks } of tests) {
    outcomes = '';
    try {
      for (const step of [...hooks.before, body, ...hooks.after]) await step();
    } catch (error) {
      // The wording of the engine's errors is not promised.
      outcomes += `F threw ${error instanceof TypeError ? 'a TypeError' : error?.message}`;
    }
    console.log(
      `${outcomes.includes('F') ? 'not ok' : 'ok'} ${title}: ${outcomes.replace(/\.+/g, (passes) => `(${passes.length})`)}`,
    );
  }
}
