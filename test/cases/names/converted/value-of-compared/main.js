class Status {
  valueOf() {
    return this.constructor.name;
  }
}
class Shipped extends Status {}
console.log(new Shipped() == 'Shipped', JSON.stringify({ status: new Shipped() + '' }));
