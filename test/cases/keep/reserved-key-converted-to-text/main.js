import { share } from './external.js';
class Circle { static round() { return 'round'; } }
class Square { static angular() { return 'angular'; } }
class Line { static straight() { return 'straight'; } }
const path = { step: 'constructor' };
const byTemplate = ({ step }) => new Circle()[`${step}`].round();
const byCall = ({ step }) => new Square()[String(step)].angular();
const bySum = ({ step }) => new Line()[step + ''].straight();
share(path);
setTimeout(() => console.log(byTemplate(path), byCall(path), bySum(path)));
