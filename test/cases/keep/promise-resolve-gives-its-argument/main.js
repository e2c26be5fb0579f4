const request = Promise.resolve(1);
request.cancel = () => console.log('cancelled');
Promise.resolve(request).cancel();

const cached = Promise.resolve(2);
Promise.resolve(cached).status = 'ready';
console.log(cached.status ? 'set' : 'unset');
