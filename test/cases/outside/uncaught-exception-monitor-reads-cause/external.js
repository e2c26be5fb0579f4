process.on('uncaughtException', (error) => {
  console.log(error.message, error.retryable, String(error.cause), JSON.stringify(error.errors.map((inner) => inner.field)));
});
