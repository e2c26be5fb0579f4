// TypeScript enums as compilers emit them. `STEPS` fills `E`.
import { table } from './table.js';

export const enumForms = table`
var K; (function (E) { STEPS; })(K || (K = {}));
var K; !function (E) { STEPS; }(K || (K = {}));
var K = /* @__PURE__ */ ((E) => { STEPS; return E; })(K || {});
var K = ((E) => (STEPS, E))(K || {});
var K = /* @__PURE__ */ function (E) { STEPS; return E; }({});
let K = /* @__PURE__ */ function (E) { STEPS; return E; }({});
var K; (function (E) { STEPS; })(K || (K = {})); (function (E) { E[E["Low"] = 9] = "Low"; E[E["More"] = 1] = "More"; })(K || (K = {}));
var K; (function (E) { STEPS; })(K || (K = {})); (function (E) { E.parse = (name) => E[name]; })(K || (K = {}));
var K; log(K?.Low); (function (E) { STEPS; })(K || (K = {}));
function early_() { return K && K.Low; } log(early_()); var K = function (E) { STEPS; return E; }({}); log(early_());
var K = «{ Extra: 1 }»; (function (E) { STEPS; })(K || (K = {}));
var K, space_ = {}; (function (E) { STEPS; })(K = space_.K || (space_.K = {})); log(space_.K.Mid);
`;

export const enumNames = ['Low', 'Mid', 'High'];
export const enumValues = ['0', '1', '2', '-1', '0.5', '1e21', '1 << 2', '"low"', '"Mid"', '""', '"ab".length'];

export const enumUses = table`
log(K.M);
log(v.M);
log(K["M"], K?.M);
log(K[KEY]);
log(v[KEY]);
log(K[K.M]);
log(v[«v.M»]);
log(K[«1»], K[0]);
log(K[-1], K['0.5']);
log(K[JSON.parse('1')]);
log(K[K.M + 1], K[K.M | 1]);
log(K[\`\${K.M}\`]);
log(K[K[K.M]]);
log(K.M.toString(), K.M.length);
log(K.M ** 2, -K.M, 1 -K.M, 1 / K.M);
log(typeof K.M, K.Missing);
log({ [K.M]: L }[K.M], { [K.M]() { return L; } }[«K.M»]());
log(K.M in K, 'M' in v);
log(Object.hasOwn(K, 1));
log(K.parse?.('M'));
switch («K.M») { case K.Low: log(L); break; case K.Mid: log(L); default: log(L); }
if (K.M) log(L); else log(L);
if («K.M» === K.High) log(L); else log(L);
{ const { M: taken, 0: name } = K; log(taken, name); }
{ v.M = 7; log(K.M); }
{ K.M++; log(K.M); }
{ [K.M] = [7]; log(K.M); }
{ delete v.M; log(K.M); }
{ v[KEY] = 7; log(K.M); }
{ Object.assign(v, { M: 7 }); log(K.M); }
{ ext.write(v, 'M', 7); log(K.M); }
for (let index = 0; index < 3; index++) log(K[index]);
log(Object.values(K).join());
`;
