const result = (request) => new Promise((resolve, reject) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }));
class Contact {
  constructor(email, city, tags) {
    this.email = email;
    this.address = { city };
    this.tags = tags;
  }
}
const opening = indexedDB.open('contacts', 1);
opening.onupgradeneeded = () => {
  const store = opening.result.createObjectStore('people', { keyPath: 'email' });
  store.createIndex('city', 'address.city');
  store.createIndex('tag', 'tags', { multiEntry: true });
};
const people = (await result(opening)).transaction('people', 'readwrite').objectStore('people');
people.put(new Contact('ada@example.com', 'London', ['maths', 'friend']));
console.log(await result(people.index('city').getKey('London')), await result(people.index('tag').count('friend')));
console.log('DONE');
