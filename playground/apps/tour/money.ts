export class Money {
  constructor(readonly cents: number) {}

  // Stays: Cart.total calls it.
  add(other: Money): Money {
    return new Money(this.cents + other.cents);
  }

  // Stays: no code names it, but a template literal converts a Money.
  toString(): string {
    return `$${(this.cents / 100).toFixed(2)}`;
  }

  // Goes: its only caller is Cart.totalAbroad, which goes too.
  convertTo(currency: string): Money {
    return new Money(Math.round(this.cents * exchangeRates[currency]));
  }

  // Goes: a static member that nothing reads.
  static fromDollars(dollars: number): Money {
    return new Money(Math.round(dollars * 100));
  }
}

// Goes with convertTo, its only user.
const exchangeRates: Record<string, number> = { euro: 0.92, sterling: 0.79, yen: 151 };
