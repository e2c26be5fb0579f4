class Webhook {}
const describe = (target) => ({
  get type() {
    return target.constructor.name;
  },
});
const row = structuredClone({ id: 1, ...describe(new Webhook()) });
console.log(Object.values(row).includes('Webhook'));
