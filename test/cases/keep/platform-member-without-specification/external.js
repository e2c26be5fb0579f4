Object.assign(performance, { standalone: true, heap: { standalone: true } });
globalThis.fetch = () => Promise.reject(new TypeError('failed', { cause: Object.assign(new Error(), { code: 'REFUSED' }) }));
