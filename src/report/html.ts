import fs from 'node:fs';

// Written by scripts/build-report-page.js. The path holds from src/report and from dist/report alike.
const TEMPLATE = new URL('../../dist/report/page.html', import.meta.url);

/** The self-contained page for a report's JSON. */
export function renderPage(json: string): string {
  // Without a `<`, no text from the bundle can end the element that holds it.
  return fs.readFileSync(TEMPLATE, 'utf8').replace('{{report}}', () => json.replaceAll('<', '\\u003c'));
}
