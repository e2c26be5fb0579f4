class Order {
  currency = 'EUR';
  amount = 30;
}
addEventListener('message', (event) => {
  if (!event.data.ready) return;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => {
    console.log(data.accepted ?? 'refused');
    console.log('DONE');
  };
  event.source.postMessage({ version: 2, order: new Order() }, { targetOrigin: event.origin, transfer: [port2] });
});
document.body.insertAdjacentHTML('beforeend', '<iframe src="/external-frame.html"></iframe>');
