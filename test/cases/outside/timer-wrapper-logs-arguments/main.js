import './external.js';
function retry(job) {
  console.log('retrying', job.id);
}
setTimeout(retry, 1, { id: 4, queue: 'mail', attempt: 2 });
