// `run` must survive: it is copied by a loop whose keys are not all known, to an object that has a setter.
function copy(to, from) {
  Object.keys(from).forEach((key) => { to[key] = from[key]; });
  return to;
}
const tools = copy({ set level(value) {} }, { task: { run() { return 'ran'; } }, ['xyz'[0]]: 0 });
console.log(tools.task.run());
