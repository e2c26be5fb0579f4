export function extend(prototype) {
  Object.defineProperties(prototype, {
    label: { get() { return this.describe(); } },
    task: { set(task) { console.log(task.run()); } },
    broken: { get() { throw { code: 'broken' }; } },
  });
}
export function watch() {}
