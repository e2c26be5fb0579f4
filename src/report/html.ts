/** The self-contained page for a report's JSON. */
export function renderPage(json: string): string {
  return `<!doctype html><script type="application/json">${json.replaceAll('<', '\\u003c')}</script>`;
}
