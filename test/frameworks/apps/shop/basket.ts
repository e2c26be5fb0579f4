import Decimal from 'decimal.js';

export enum Tax {
  Reduced = 7,
  goneStandard = 19,
}

export class Basket {
  constructor(private readonly count: number) {}

  total(): string {
    return new Decimal('19.99')
      .times(this.count)
      .times(100 + Tax.Reduced)
      .div(100)
      .toFixed(2);
  }

  goneInterest(years: number): string {
    return new Decimal(this.total()).times(Decimal.exp(years / 20)).toFixed(2);
  }
}
