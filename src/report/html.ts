import fs from 'node:fs';

// Written by scripts/build-report-page.js. The path holds from src/report and from dist/report alike.
const TEMPLATE = new URL('../../dist/report/page.html', import.meta.url);

const [LESS_THAN, ESCAPED] = [0x3c, Buffer.from('\\u003c')];

/** The self-contained page for a report's JSON. It works on bytes, so that megabytes of text are encoded only once. */
export function renderPage(json: Buffer): Buffer {
  const [head, tail] = fs.readFileSync(TEMPLATE, 'utf8').split('{{report}}');
  const parts: Buffer[] = [Buffer.from(head)];
  let start = 0;
  // Without a `<`, no text from the bundle can end the element that holds it.
  for (let at = json.indexOf(LESS_THAN); at >= 0; start = at + 1, at = json.indexOf(LESS_THAN, start))
    parts.push(json.subarray(start, at), ESCAPED);
  return Buffer.concat([...parts, json.subarray(start), Buffer.from(tail)]);
}
