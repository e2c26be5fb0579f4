// The IDL has no attribute for any CSS property: CSSOM defines them in prose.
// css-properties.txt lists the properties of `element.style` in Chromium 156.
import { readFileSync } from 'node:fs';
import { words } from './types.js';

const prefixedElsewhere = words(`
  animation appearance backface-visibility box-sizing filter flex hyphens perspective tab-size text-size-adjust
  touch-action transform transform-origin transition user-select`);

const unlisted = words(`
  -moz-osx-font-smoothing -ms-content-zooming -ms-interpolation-mode -ms-overflow-style -webkit-backdrop-filter
  -webkit-overflow-scrolling -webkit-touch-callout -khtml-user-select`);

// '-webkit-mask' => '-webkit-mask', 'WebkitMask', 'webkitMask'
function spellings(property) {
  const camel = property.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  return [property, camel, camel[0].toLowerCase() + camel.slice(1)];
}

export function cssPropertiesIdl() {
  const properties = [
    ...words(readFileSync(new URL('css-properties.txt', import.meta.url), 'utf8')),
    ...prefixedElsewhere.flatMap((property) => ['-moz-', '-ms-', '-o-'].map((prefix) => prefix + property)),
    ...unlisted,
  ];
  // A leading underscore keeps a name from being read as an IDL keyword.
  const escaped = [...new Set(properties.flatMap(spellings))].map((name) => (name[0] === '-' ? name : `_${name}`));
  const attributes = escaped.map((name) => `attribute CSSOMString ${name};`);
  return `partial interface CSSStyleProperties { ${attributes.join('\n')} };`;
}
