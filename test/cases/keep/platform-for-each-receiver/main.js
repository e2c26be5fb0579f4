// The method must survive: the second argument of forEach is the visitor's `this`.
class Printer { print(text) { console.log(text); } }
new URLSearchParams('a=1').forEach(function (value) { this.print(value); }, new Printer());
for (const [name] of new Headers({ b: '2' }).entries()) console.log(name);
