import './external.js';
class Job {
  approved = false;
  summary() {
    return 'resize 3 images';
  }
}
const job = new Job();
process.emit('job:queued', job);
console.log(job.approved ? 'running' : 'held');
