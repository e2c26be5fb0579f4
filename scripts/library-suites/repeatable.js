// Loaded ahead of a bundle, so that two runs see the same clock and the same random numbers.

const NOW = Date.UTC(2024, 4, 15, 12);
Date.now = () => NOW;
globalThis.Date = new Proxy(Date, {
  construct: (target, values, made) => Reflect.construct(target, values.length > 0 ? values : [NOW], made),
});

let state = 1;
Math.random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
