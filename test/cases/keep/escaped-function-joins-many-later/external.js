export const register = (task) => process.on('exit', () => console.log(task.service.start()));
