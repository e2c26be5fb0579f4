new MutationObserver((records) => {
  const node = records.flatMap((record) => [...record.addedNodes]).find((added) => added.className === 'slot');
  if (!node) return;
  console.log(node.slotConfig.sizes().join('x'), node.slotConfig.lazy);
  console.log('DONE');
}).observe(document.documentElement, { childList: true, subtree: true });
