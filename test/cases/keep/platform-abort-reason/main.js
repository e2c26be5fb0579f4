// The method must survive: the reason of an abort comes back from the signal.
class Reason { explain() { return 'closed'; } }
const controller = new AbortController();
controller.signal.onabort = (event) => console.log(event.target.reason.explain());
controller.abort(new Reason());
