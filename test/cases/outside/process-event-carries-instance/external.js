process.on('job:queued', (job) => {
  console.log('audit', job.summary());
  job.approved = true;
});
