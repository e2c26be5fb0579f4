class Door {
  open() {
    return 'door';
  }
  close() {
    return 'goneDoor';
  }
}
class Lid {
  open() {
    return 'goneLid';
  }
  close() {
    return 'lid';
  }
}
class Shop {
  name = 'shop';
  async door() {
    return new Door();
  }
  async visit(greeting: string) {
    const door = await this.door();
    const lid = await Promise.resolve(new Lid());
    try {
      await Promise.reject({ explain: () => 'refused' });
    } catch (error: any) {
      return [greeting, this.name, door.open(), lid.close(), error.explain()].join();
    }
  }
  async goneLeave() {
    return await Promise.resolve('goneLeave');
  }
}
async function main() {
  console.log(await new Shop().visit('hello'));
}
main();
