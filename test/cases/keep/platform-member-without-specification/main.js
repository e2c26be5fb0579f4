import './external.js';
const features = { standalone: performance.standalone, heap: performance.heap };
console.log(features.standalone ? 'installed' : 'in a tab', features.heap.standalone ? 'known' : 'unknown');
try { new URL('nowhere'); } catch (error) { console.log(error.input ? 'has the input' : 'no input'); }
fetch('/').catch((error) => console.log(error.cause?.code === 'REFUSED' ? 'retry' : 'give up', error.cause instanceof Error ? 'an error' : 'other'));
