import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Shelf } from './Shelf';

const container = document.querySelector('#root')!;
createRoot(container).render(createElement(Shelf, { start: '2024-03-01' }));

async function find(text: string): Promise<HTMLElement> {
  for (let attempt = 0; attempt < 1000; attempt++) {
    const match = [...container.querySelectorAll('li')].find((item) => item.textContent!.includes(text));
    if (match) return match;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error(`No row with "${text}"`);
}

const walden = await find('Walden: due');
console.log(container.textContent);
walden.click();
await find('Walden: read');
console.log(container.textContent);
console.log('DONE');
