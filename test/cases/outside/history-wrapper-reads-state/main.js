class RouteState {
  screen = 'pricing';
  campaign = { source: 'mail' };
  scroll = 120;
}
history.pushState(new RouteState(), 'Pricing', { toString: () => '#pricing' });
console.log(history.state.scroll, location.hash);
console.log('DONE');
