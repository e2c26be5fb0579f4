class Payload {
  toString() {
    return 'q=tea';
  }
}
const xhr = new XMLHttpRequest();
xhr.tracking = { feature: 'search', sampled: true };
xhr.open('POST', '/search');
xhr.onloadend = () => {
  console.log(xhr.status);
  console.log('DONE');
};
xhr.send(new Payload());
