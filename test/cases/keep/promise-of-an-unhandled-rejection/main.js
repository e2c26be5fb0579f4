// The listener's second argument leads to the reason too.
class Refusal { explain() { return 'refused'; } }
process.on('unhandledRejection', (_, promise) => promise.catch((reason) => console.log(reason.explain())));
Promise.reject(new Refusal());
