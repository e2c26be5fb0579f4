import { register } from './external.js';
class Angle { radians() { return 0; } }
class Length { metres() { return 2; } }
const [added, replaced] = JSON.parse('["cosine", "abs"]');
const shared = { math: Math };
register(shared);
shared.math[added] = (angle) => angle.radians();
shared.math[replaced] = (length) => length.metres();
console.log(Math.cosine(new Angle()), Math.abs(new Length()));
