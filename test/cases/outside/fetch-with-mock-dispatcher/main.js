import { createServer } from 'node:net';
// Answers from memory. The server only reserves the address, and refuses whatever reaches it.
class MockDispatcher {
  constructor(routes) {
    this.routes = routes;
  }
  dispatch(request, handler) {
    handler.onConnect(() => {});
    handler.onHeaders(200, [Buffer.from('content-type'), Buffer.from('application/json')], () => {}, 'OK');
    handler.onData(Buffer.from(JSON.stringify(this.routes[request.path])));
    handler.onComplete([]);
    return true;
  }
}
const dispatcher = new MockDispatcher({ '/me': { user: 'ada', plan: 'pro' } });
const server = createServer((socket) => socket.destroy());
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const response = await fetch(`http://127.0.0.1:${server.address().port}/me`, { dispatcher });
console.log(response.status, await response.text());
server.close();
