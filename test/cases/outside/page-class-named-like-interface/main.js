class Sprite {
  frameAt(index) {
    return 'frame ' + index;
  }
}
new Animation(new Sprite()).play({ loop: false, onFinish: (result) => console.log(result?.skipped ? 'skipped' : 'played') });
navigation.navigate({ resolvePath: () => '/level/2' });
console.log('DONE');
