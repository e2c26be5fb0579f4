class AppError extends Error {
  get name() {
    return this.constructor.name;
  }
}
class Offline extends AppError {}
class Forbidden extends AppError {}
const summary = await Promise.any([Promise.reject(new Offline('a')), Promise.reject(new Forbidden('b'))]).catch((error) => error.errors.join('; '));
console.log(summary === 'Offline: a; Forbidden: b');
