class Bridge {
  resizeTo(height) {
    console.log('height', height);
  }
}
const frame = document.createElement('iframe');
frame.bridge = new Bridge();
frame.srcdoc = '<script>frameElement.bridge.resizeTo(240)</script>';
frame.addEventListener('load', () => console.log('DONE'));
document.body.append(frame);
