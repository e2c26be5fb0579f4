export class Command {
  static run(input) {
    const command = new this();
    command.flags = { ...this.defaults, ...input };
    return command.validate?.() ?? command.execute();
  }
}
