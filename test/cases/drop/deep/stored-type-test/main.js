class Amount {
  constructor(value) {
    const isText = typeof value === 'string';
    let type;
    if (isText) this.digits = [value];
    else if ((type = typeof value) === 'number') this.digits = [value];
    else this.digits = value.digits;
  }
  toString() { return 'goneText'; }
}
const amounts = ['1', 2, new Amount(3)].map((value) => new Amount(value));
console.log(amounts.map(({ digits }) => digits.join()));
