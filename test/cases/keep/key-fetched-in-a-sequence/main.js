// A minifier joins the statements of a loop with commas.
function copy(from, to, names, index, name) {
  for (names = Object.keys(from), index = names.length; index-- > 0; ) (name = names[index]), name in to || ((to[name] = from[name]), (to.last = name));
  return console.log(name), to;
}
const made = copy({ open: () => 'opened', shut: () => 'shut' }, {});
console.log(made.open(), made.shut(), made[made.last]());
