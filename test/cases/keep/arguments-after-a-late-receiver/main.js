// A private method is known before its receiver is, and still gets its arguments.
class Flag {
  #set(result, ...rest) {
    this.text = rest[0] ? 'on' : 'off';
    return result;
  }
  static show() {
    const flag = make();
    return flag.#set(flag, 1).text;
  }
}
const make = () => build();
const build = () => new Flag();
console.log(Flag.show());
