// Nothing takes the results of these calls, but each throws or runs a getter.
function attempt(label, run) {
  try {
    run();
    console.log(label, 'returned');
  } catch (error) {
    console.log(label, error.name);
  }
}

const { proxy, revoke } = Proxy.revocable([], {});
revoke();
attempt('revoked', () => { const unused = { answer: Array.isArray(proxy) }; return unused.other; });

const registry = new FinalizationRegistry(() => {});
attempt('token', () => { registry.unregister(5); });

function task() {}
Object.defineProperty(task, 'name', { get() { console.log('name asked for'); return 'task'; } });
attempt('bind', () => { task.bind(null); });
