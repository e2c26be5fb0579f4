class Visitor {
  greeting() {
    return 'Hello, Ada';
  }
}
class Shout {
  transformMessage(text) {
    return text.toUpperCase();
  }
}
window.__CHAT_SETTINGS__ = { visitor: new Visitor(), position: 'left', onReady: (chat) => chat.use(new Shout()) };
window.dataLayer = window.dataLayer || [];
function track() {
  dataLayer.push(arguments);
}
track('config', { currency: 'EUR' });
const script = document.createElement('script');
script.src = '/external.js';
script.onload = () => console.log('DONE');
document.head.append(script);
