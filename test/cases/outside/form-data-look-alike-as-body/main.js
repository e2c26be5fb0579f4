class PortableFormData {
  #fields = new Map();
  get [Symbol.toStringTag]() {
    return 'FormData';
  }
  append(name, value) {
    this.#fields.set(name, value);
  }
  set(name, value) {
    this.#fields.set(name, value);
  }
  delete(name) {
    this.#fields.delete(name);
  }
  get(name) {
    return this.#fields.get(name);
  }
  getAll(name) {
    return [this.#fields.get(name)];
  }
  has(name) {
    return this.#fields.has(name);
  }
  *[Symbol.iterator]() {
    yield* this.#fields;
  }
}
const body = new PortableFormData();
body.append('title', 'Holiday');
const request = new Request('http://localhost/albums', { method: 'POST', body });
console.log(request.headers.get('content-type').split(';')[0], (await request.text()).includes('Holiday'));
