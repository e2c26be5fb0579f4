class Circle { static round() { return 'round'; } }
class Square { static angular() { return 'angular'; } }

let bySplit = new Circle();
for (const step of 'constructor.round'.split('.')) bySplit = bySplit[step];
console.log(bySplit());

const steps = [];
'constructor[angular]'.replace(/\w+/g, (step) => steps.push(step));
console.log(steps.reduce((object, step) => object[step], new Square())());
