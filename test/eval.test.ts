import { describe, expect, test } from 'vitest';
import { expectSameOnceShaken } from './support/text.ts';

const cart = "class Cart { total() { return 5; } goneShare() { return 'shared'; } } const cart = new Cart();";

describe('an eval exposes nothing', () => {
  test.each([
    ['if it never runs', 'class Shell { run(text) { return eval(text); } } new Shell();'],
    ['in a branch that is never taken', "const options = {}; if (options.debug) eval('cart.goneShare()'.trim());"],
    ['but the variable that it names', "const tools = { add: () => 1 }; console.log(eval('tools').add());"],
    ['if it names a global', "console.log(eval('JSON').stringify(1));"],
  ])('%s', (_, code) => {
    expect(expectSameOnceShaken(`${cart} ${code} console.log(cart.total());`)).not.toContain("'shared'");
  });
});

describe('an eval that runs sees all', () => {
  test.each([
    "console.log(eval('cart').goneShare());",
    "console.log(eval('cart.goneShare()'));",
    "console.log({ cart, find() { return eval('this'); } }.find().cart.goneShare());",
    "console.log((function () { return eval('arguments'); })(cart)[0].goneShare());",
    "class Shell { run(text) { return eval(text); } } console.log(new Shell().run('cart.goneShare()'));",
    "const make = (item) => () => eval('item'); console.log(make(1)(), make(cart)().goneShare());",
  ])('%s', (code) => {
    expectSameOnceShaken(`${cart} ${code} if (0) console.log('never');`);
  });
});
