globalThis.__STORE_DEVTOOLS__ = { register: (store) => console.log(JSON.stringify(store)) };
