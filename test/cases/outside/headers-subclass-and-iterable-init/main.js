class SignedHeaders extends Headers {
  *[Symbol.iterator]() {
    yield* super.entries();
    yield ['x-signature', 'abc'];
  }
}
class Filters {
  *[Symbol.iterator]() {
    yield ['colour', 'red'];
    yield ['size', { toString: () => 'xl' }];
  }
}
class Created {
  get status() {
    return 201;
  }
  get headers() {
    return { location: '/items?' + new URLSearchParams(new Filters()) };
  }
}
console.log([...new Headers(new SignedHeaders({ accept: 'text/csv' }))].join(' '));
const response = Response.json({ toJSON: () => ({ id: 3 }) }, new Created());
console.log(response.status, response.headers.get('location'), await response.text());
