class Swipe {
  transitionName() {
    return 'slide-left';
  }
}
await navigation.navigate('#photo-2', { info: new Swipe(), state: { album: 'coast', index: 2 }, history: 'replace' }).finished;
console.log(location.hash);
console.log('DONE');
