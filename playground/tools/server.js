import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { appsFolder } from './apps.js';
import { Board, reportFolder } from './board.js';
import { playgroundFolder, projectFolder } from './paths.js';
import { buildPlugin } from './setup.js';
import { watchSources } from './watch.js';

/** @type {Record<string, string>} */
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/**
 * Serves the playground's page and the apps' reports to this machine only, and sends the page every change.
 * @param {{ apps: readonly string[], port: number, out: string, options?: object, sources?: string, plugin?: string }} setting
 */
export async function startServer({ apps, port, out, options = {}, sources = appsFolder, plugin }) {
  /** @type {Set<http.ServerResponse>} */
  const listeners = new Set();
  /** @type {(listener: http.ServerResponse) => unknown} */
  const tell = (listener) => listener.write(`data: ${JSON.stringify(board.rows)}\n\n`);
  const board = new Board(apps, { sources, out, options }, () => listeners.forEach(tell));
  const shown = board.rows.map(({ app }) => app);

  // Only these are served, so no request can name another file.
  const files = new Map([
    ['/', path.join(playgroundFolder, 'page/index.html')],
    ['/page.js', path.join(playgroundFolder, 'page/page.js')],
    ['/page.css', path.join(playgroundFolder, 'page/page.css')],
    ['/base.css', path.join(projectFolder, 'src/report/page/base.css')],
  ]);
  for (const app of shown) files.set(`/reports/${encodeURIComponent(app)}`, path.join(reportFolder(out, app), 'report.html'));

  const server = http.createServer((request, response) => {
    const [address] = (request.url ?? '').split('?');
    if (address === '/events') {
      listeners.add(response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }));
      response.on('close', () => listeners.delete(response));
      return void tell(response);
    }
    const file = files.get(address);
    if (!file || !fs.existsSync(file)) return void response.writeHead(404).end('Not found');
    response.writeHead(200, { 'content-type': `${TYPES[path.extname(file)]}; charset=utf-8`, 'cache-control': 'no-store' }).end(fs.readFileSync(file));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const stopWatching = watchSources(shown, async (edit) => {
    if (!edit.pluginChanged) return edit.apps.forEach((app) => void board.build(app));
    buildPlugin();
    void board.buildAll();
  }, { sources, plugin });
  void board.buildAll();

  return {
    url: `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}/`,
    async close() {
      stopWatching();
      server.close();
      server.closeAllConnections();
      await board.stop();
    },
  };
}
