const send = XMLHttpRequest.prototype.send;
XMLHttpRequest.prototype.send = function (body) {
  console.log('request', JSON.stringify(this.tracking), String(body));
  return send.call(this, body);
};
