// `WebAssembly.Module` is a member of a namespace, and has static methods like any other interface.
const module = new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 5, 3, 1, 0, 1, 7, 5, 1, 1, 97, 2, 0]));
WebAssembly.Module.exports(module).forEach(({ name }) => console.log(name));
for (const { kind } of WebAssembly.Module.exports(module)) if (kind) console.log(kind);
if (WebAssembly.Module.imports(module)) console.log('imports');
if (WebAssembly.Module.customSections(module, 'name')) console.log('sections');
if (WebAssembly.Memory.prototype.grow) console.log('grows');
if (module instanceof WebAssembly.Module) console.log('is a module');
