import vm from 'node:vm';
class Pricing {
  discount(total, percent) {
    return total - (total * percent) / 100;
  }
}
const scope = { pricing: new Pricing(), order: { total: 80, member: true }, result: null };
vm.runInNewContext('if (order.member) result = pricing.discount(order.total, 25)', scope);
console.log(scope.result === null ? 'no rule matched' : scope.result);
