// The bound function is among its own targets, which must not count as nesting without end.
class View {
  constructor() { this.dispatch = this.dispatch.bind(this); }
  dispatch(action) { return action.size; }
  goneRedraw() { return 1; }
}
const { dispatch } = new View();
console.log(dispatch({ size: 1, goneUndo() {} }));
