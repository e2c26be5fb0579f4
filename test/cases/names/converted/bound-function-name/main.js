function saveDraft() {}
const handlers = [saveDraft.bind(null, 1)];
console.log(JSON.stringify(handlers.map((handler) => handler.name.replace(/^bound /, ''))));
