globalThis.__STORE_DEVTOOLS_HOOK__ = {
  connect(info) {
    console.log(info.label, JSON.stringify(info.state), info.actions.increase(5));
  },
};
