// Past the cap on constants, the key in a trap is any string. It must still reach a method that no string spells.
import { many } from '../../many-classes.js';
class Safe { unlock() { return 'unlocked'; } }
const proxy = new Proxy([...many, new Safe()].pop(), { get: (target, key) => target[key] });
console.log([proxy.k1, proxy.k2, proxy.k3, proxy.k4, proxy.k5, proxy.k6, proxy.k7, proxy.k8, proxy.k9, proxy.k10, proxy.k11, proxy.k12, proxy.k13, proxy.k14, proxy.k15, proxy.k16, proxy.k17, proxy.k18, proxy.k19, proxy.k20, proxy.k21, proxy.k22, proxy.k23, proxy.k24, proxy.k25, proxy.k26, proxy.k27, proxy.k28, proxy.k29, proxy.k30, proxy.k31, proxy.k32, proxy.k33, proxy.k34, proxy.k35, proxy.k36, proxy.k37, proxy.k38, proxy.k39, proxy.k40, ].join(''));
console.log(proxy.unlock());
