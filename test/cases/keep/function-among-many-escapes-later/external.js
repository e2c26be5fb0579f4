export const register = (task) => console.log(task.service.start());
