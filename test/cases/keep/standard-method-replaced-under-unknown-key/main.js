const [getTime, test, at, toString] = JSON.parse('["getTime", "test", "at", "toString"]');
class Clock { now() { return 1; } }
const date = new Date(0);
date[getTime] = (clock) => clock.now();
console.log(date.getTime(new Clock()));

class Word { isShort() { return true; } }
const pattern = /a/;
pattern[test] = (word) => word.isShort();
console.log(pattern.test(new Word()));

class Cursor { position() { return 2; } }
const bytes = new Uint8Array(1);
bytes[at] = (cursor) => cursor.position();
console.log(bytes.at(new Cursor()));

class Style { prefix() { return '!'; } }
const error = new Error('failed');
error[toString] = (style) => style.prefix();
console.log(error.toString(new Style()));
