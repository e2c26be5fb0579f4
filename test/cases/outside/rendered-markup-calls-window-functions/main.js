class Todos {
  items = ['milk', 'eggs'];
  removeAt(index) {
    console.log('removed', this.items.splice(index, 1)[0]);
  }
}
const todos = new Todos();
Object.assign(window, { getTodos: () => todos });
Object.defineProperty(self, '__UI__', { value: { flash: (text) => console.log('flash', text) } });
document.body.insertAdjacentHTML(
  'beforeend',
  todos.items.map((item, i) => `<button onclick="getTodos().removeAt(${i}); __UI__.flash('${item}')">x</button>`).join(''),
);
document.querySelectorAll('button')[1].click();
console.log(todos.items.join());
console.log('DONE');
