import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Planner } from './Planner';

const container = document.querySelector('#root')!;

function showWeek() {
  const days = [...container.querySelectorAll('li')].map((day) => day.textContent);
  console.log(`${container.querySelector('h1')!.textContent}: ${days.join(', ')}`);
}

flushSync(() => createRoot(container).render(createElement(Planner)));
showWeek();
for (const button of ['#next', '#add', '#next']) {
  flushSync(() => container.querySelector<HTMLElement>(button)!.click());
  showWeek();
}
console.log('DONE');
