const pushState = history.pushState;
history.pushState = function (state, title, url) {
  console.log('page view', title, String(url), state.screen, JSON.stringify(state.campaign));
  return pushState.apply(this, arguments);
};
