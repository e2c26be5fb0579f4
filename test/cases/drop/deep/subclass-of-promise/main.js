// Neither the promise nor what it holds escapes.
class Client {
  parse() { return { text: () => 'parsed', goneRaw() {} }; }
  goneUpload() {}
}
class Reply extends Promise {
  constructor(client) { super((resolve) => resolve(null)); this.client = client; }
  then(onValue, onError) { return Promise.resolve(this.client.parse()).then(onValue, onError); }
  goneWithHeaders() {}
}
new Reply(new Client()).then((body) => console.log(body.text()));
(async () => console.log((await new Reply(new Client())).text()))();
