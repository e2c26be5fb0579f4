globalThis.editor = { api: { add: (plugin) => plugin.install() } };
