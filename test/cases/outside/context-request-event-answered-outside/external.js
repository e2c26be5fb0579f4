document.addEventListener('context-request', (event) => {
  if (event.contextKey() === 'theme') event.provide({ dark: true, apply: (target) => target.paint('black') });
});
