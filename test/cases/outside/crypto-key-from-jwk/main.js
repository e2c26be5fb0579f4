class Hmac {
  get name() {
    return 'HMAC';
  }
  get hash() {
    return { name: 'SHA-256' };
  }
}
const jwk = { kty: 'oct', k: 'AAECAwQFBgcICQoLDA0ODw', alg: 'HS256', ext: true, key_ops: ['sign'] };
const key = await crypto.subtle.importKey('jwk', jwk, new Hmac(), true, ['sign']);
const signature = await crypto.subtle.sign({ name: 'HMAC' }, key, new TextEncoder().encode('order 7'));
console.log(Buffer.from(signature).toString('hex').slice(0, 16), key.algorithm.hash.name);
