class Item {
  price() {
    return 2;
  }
  weight() {
    return 'goneWeight';
  }
}
function total(first = new Item(), ...others: Item[]) {
  let sum = 0;
  for (const item of [first, ...others]) sum += item.price();
  return sum;
}
const [one, two] = [new Item(), new Item()];
const more = [two];
console.log(total(one, ...more), total());
