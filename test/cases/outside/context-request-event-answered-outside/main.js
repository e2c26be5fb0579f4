class Panel {
  paint(colour) {
    return 'painted ' + colour;
  }
}
class ContextRequest extends Event {
  constructor() {
    super('context-request', { bubbles: true, composed: true });
  }
  contextKey() {
    return 'theme';
  }
  provide(theme) {
    console.log(theme.dark ? theme.apply(new Panel()) : 'light');
  }
}
document.body.dispatchEvent(new ContextRequest());
console.log('DONE');
