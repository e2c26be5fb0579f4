performance.schedule = (job) => job.run();
