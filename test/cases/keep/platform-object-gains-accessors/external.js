export function decorate(target, response) {
  Object.defineProperty(target, 'source', { set: (source) => console.log(source.rows()) });
  Object.defineProperty(target, 'query', { get: () => ({ add: (filter) => console.log(filter.test()) }) });
  Object.defineProperty(response, 'status', { get: () => ({ describe: (format) => format.apply() }) });
}
