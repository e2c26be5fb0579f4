import { Delivery, type Size } from './enums';
import { Money } from './money';

export interface Item {
  title: string;
  size: Size;
  price: Money;
}

export class Cart {
  private items: Item[] = [];

  add(item: Item): void {
    this.items.push(item);
  }

  total(delivery: Delivery): Money {
    const postage = new Money(delivery === Delivery.CollectInStore ? 0 : 500);
    return this.items.reduce((sum, item) => sum.add(item.price), postage);
  }

  // Stays: spreading a cart calls it.
  *[Symbol.iterator](): Iterator<Item> {
    yield* this.items;
  }

  // Stays: JSON.stringify calls it.
  toJSON(): string[] {
    return this.items.map((item) => item.title);
  }

  // Goes: nothing calls it.
  totalAbroad(currency: string): Money {
    return this.total(Delivery.OvernightFreight).convertTo(currency);
  }

  // Goes: nothing reads it.
  get isEmpty(): boolean {
    return this.items.length === 0;
  }

  // Goes, although Money's toString stays: no Cart is ever converted to a string.
  toString(): string {
    return `a cart with ${this.items.length} items`;
  }
}
