class Host {
  dirty = false;
  loadDocument() {
    return { title: 'Notes' };
  }
}
const frame = document.createElement('iframe');
frame.src = '/external-frame.html';
await new Promise((resolve) => {
  frame.onload = resolve;
  document.body.append(frame);
});
const host = new Host();
frame.contentWindow.settings = { spellcheck: true };
frame.contentWindow.mountEditor(host);
console.log(host.dirty ? 'unsaved' : 'saved');
console.log('DONE');
