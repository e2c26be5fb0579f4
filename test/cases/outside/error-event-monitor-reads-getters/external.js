addEventListener('error', (event) => {
  event.preventDefault();
  const { error } = event;
  console.log('monitor', error.message, error.severity, JSON.stringify(error.context));
});
