setTimeout(() => globalThis.sharedHooks.push(() => { throw { isFatal: true }; }));
