// The program's own listeners get what is thrown, rejected or emitted, and may use all of it.
class Thrown extends Error { describe() { return 'thrown'; } }
class Refusal { explain() { return 'refused'; } }
class Notice { read() { return 'noticed'; } }
class Job { run() { return 'ran'; } }
process.on('uncaughtException', (error) => console.log(error.describe()));
process.once('unhandledRejection', (reason) => console.log(reason.explain()));
process.prependListener('warning', (notice) => console.log(notice.read()));
process.on('job', (job) => console.log(job.run()));
process.emit('warning', new Notice());
process.emit.call(process, 'job', new Job());
for (const job of [new Job(), new (class { run() { return 'other'; } })(), { run: () => 'plain' }]) process.emit('job', job);
Promise.reject(new Refusal());
setTimeout(() => { throw new Thrown(); });
