namespace Shop {
  export enum Size {
    goneSmall,
    goneLarge,
  }
  export enum Colour {
    goneRed = 'red',
    goneBlue = 'goneBlue',
  }
  export namespace Till {
    export enum Coin {
      Penny,
      Pound,
    }
    export function open() {
      return 'open';
    }
    export function goneClose() {
      return 'goneClose';
    }
  }
}
console.log(Shop.Size.goneSmall, Shop.Colour.goneRed, Shop.Till.Coin[Shop.Till.Coin.Pound], Shop.Till.open());
