class Action {
  static [Symbol.toPrimitive]() {
    return this.name;
  }
}
class AddTodo extends Action {}
const reducers = { AddTodo: (count) => count + 1 };
console.log(reducers[AddTodo]?.(1) ?? 'unknown action');
