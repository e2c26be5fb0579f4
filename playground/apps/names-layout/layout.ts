import type { Box, Positioned } from './boxes';

// The class gets here through a variable, so no linter sees that its name is read.
const kindOf = (type: { name: string }): string => type.name;

// A minifier renames Positioned, and this is then false for every box. enum-shake pins the name.
const isPositioned = (box: Box): box is Positioned => kindOf(box.constructor) === 'Positioned';

export function render(box: Box): HTMLElement {
  const element = document.createElement('div');
  element.textContent = box.text;
  if (isPositioned(box)) Object.assign(element.style, { position: 'absolute', top: box.top, right: box.right });
  return element;
}
