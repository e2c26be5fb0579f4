// The badge belongs in the card's corner. It is there in the dev server, slips into the text in a
// plain production build, and is back with enum-shake. The page says which of the two it shows.
import { Paragraph, Positioned } from './boxes';
import { render } from './layout';

const boxes = [new Paragraph('Teapot'), new Positioned('Sale'), new Paragraph('Holds four cups.')];
const elements = boxes.map(render);
document.querySelector('#card')!.append(...elements);

const isInCorner = getComputedStyle(elements[1]).position === 'absolute';
document.querySelector('#verdict')!.textContent = isInCorner
  ? 'Works: the badge is in the corner.'
  : 'Broken: the badge is in the text, because its class was renamed.';

// Not the verdict: the playground's tests expect the same log with and without the plugin.
console.log(`${elements.length} boxes`);
console.log('DONE');
