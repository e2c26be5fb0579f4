class LineItem {}
class Ping {}
const snake = (text) => [...text].map((letter, i) => (i && letter < 'a' ? '_' : '') + letter.toLowerCase()).join('');
const frame = new TextEncoder().encode(Ping.name);
console.log(JSON.stringify({ table: snake(LineItem.name) }), new TextDecoder().decode(frame) === 'Ping');
