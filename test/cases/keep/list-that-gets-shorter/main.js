// An element that a list starts with may be gone later.
const show = ([first = 'missing']) => console.log(first);
const popped = ['a'];
popped.pop();
show(popped);
for (const shorten of [
  () => { const list = ['a']; list.shift(); return list[0] ?? 'shifted'; },
  () => { const list = ['a']; list.splice(0, 1); return list[0] ?? 'spliced'; },
  () => { const list = ['a']; list.length = 0; return list[0] ?? 'cut'; },
  () => { const list = ['a']; list[String(['length'])] = 0; return list[0] ?? 'cut by a computed key'; },
  () => { const list = ['a']; Object.defineProperty(list, 'length', { value: 0 }); return list[0] ?? 'defined'; },
  () => { const list = ['a']; list[2] = 'c'; delete list[2]; list.reverse(); return 0 in list ? 'there' : 'a hole'; },
  () => (0 in [, 'b'] ? 'there' : 'a hole'),
  () => (function () { arguments.length = 0; return ((item = 'none') => item)(...arguments); })('a'),
  () => { const first = (...items) => items[0] ?? 'none'; return [first, first].map((each, index) => (index ? each() : each('a'))).join(); },
  () => ((item = 'none') => item).apply(null, { 0: 'a', length: 0 }),
])
  console.log(shorten());
