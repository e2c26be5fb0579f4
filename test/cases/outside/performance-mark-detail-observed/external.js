export const observed = new Promise((resolve) => {
  new PerformanceObserver((list, observer) => {
    for (const entry of list.getEntries()) console.log(entry.name, JSON.stringify(entry.detail));
    observer.disconnect();
    resolve();
  }).observe({ entryTypes: ['measure'] });
});
