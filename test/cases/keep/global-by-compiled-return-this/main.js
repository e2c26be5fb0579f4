// What is stored there is a global like any other, and with a receiver the function gives that.
class Service { start() { return 'started'; } }
class Task { run() { return 'ran'; } }
new Function('return this')().sharedService = new Service();
console.log((0, eval)('sharedService.start()'));
console.log(Function('return this').call(new Task()).run());
