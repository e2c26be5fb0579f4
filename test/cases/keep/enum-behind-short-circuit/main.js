// An optional chain that stops short gives `undefined`, not the enum's value.
var Level;
(function (Level) { Level[Level["High"] = 1] = "High"; })(Level || (Level = {}));
function direct(levels) { return levels?.High; }
function byPath(library) { return library?.Level.High; }
function inLongerChain(library) { return library?.Level.High.toFixed(1); }
console.log(direct(Level), direct(undefined));
console.log(byPath({ Level }), byPath(undefined));
console.log(inLongerChain({ Level }), inLongerChain(null));
