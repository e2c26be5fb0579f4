import http from 'node:http';
import { Duplex } from 'node:stream';
class CannedSocket extends Duplex {
  _read() {}
  _write(chunk, encoding, done) {
    const header = /x-team: \w+/.exec(chunk);
    if (header) {
      this.push(`HTTP/1.1 200 OK\r\nconnection: close\r\ncontent-length: ${header[0].length}\r\n\r\n${header[0]}`);
    }
    done();
  }
}
class CannedAgent extends http.Agent {
  createConnection(options) {
    console.log('tenant', options.tenant);
    return new CannedSocket();
  }
}
const server = http.createServer((request, response) => response.end('not the canned answer'));
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const options = { host: '127.0.0.1', port: server.address().port, agent: new CannedAgent(), tenant: 'blue', headers: { 'x-team': 'web' } };
const response = await new Promise((resolve) => http.get(options, resolve));
for await (const chunk of response) console.log(String(chunk));
server.close();
