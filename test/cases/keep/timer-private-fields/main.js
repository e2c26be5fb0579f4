// The methods must survive: a Node timer shows its delay, its callback and its arguments.
class Job { name() { return 'job'; } }
class Early { reason() { return 'early'; } }
const timer = setTimeout((cause) => console.log(cause.reason ? cause.reason() : 'on time'), 5, new Job());
console.log(timer._idleTimeout === 5 ? 'five' : 'other', timer._timerArgs[0].name());
timer._onTimeout(new Early());
