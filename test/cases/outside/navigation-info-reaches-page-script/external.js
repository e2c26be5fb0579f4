navigation.addEventListener('navigate', (event) => {
  console.log(event.info.transitionName(), JSON.stringify(event.destination.getState()));
  event.intercept();
});
