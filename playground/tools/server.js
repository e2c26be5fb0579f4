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
 * @param {{ apps: readonly string[], port: number, out: string, options?: object, sources?: string, project?: string }} setting `project` is the plugin's folder.
 */
export async function startServer({ apps, port, out, options = {}, sources = appsFolder, project = projectFolder }) {
  /** @type {Set<http.ServerResponse>} */
  const listeners = new Set();
  /** @type {(listener: http.ServerResponse) => unknown} */
  const tell = (listener) =>
    listener.write(`data: ${JSON.stringify({ rows: board.rows, pluginError: board.pluginError })}\n\n`);
  const board = new Board(apps, { sources, out, options }, () => listeners.forEach(tell));
  const shown = board.rows.map(({ app }) => app);

  // Only these are served, so no request can name another file.
  const files = new Map([
    ['/', path.join(playgroundFolder, 'page/index.html')],
    ['/page.js', path.join(playgroundFolder, 'page/page.js')],
    ['/report.js', path.join(playgroundFolder, 'page/report.js')],
    ['/page.css', path.join(playgroundFolder, 'page/page.css')],
    ['/base.css', path.join(projectFolder, 'src/report/page/base.css')],
  ]);
  const reports = new Map(board.rows.map((row) => [`/reports/${encodeURIComponent(row.app)}`, row]));

  const server = http.createServer((request, response) => {
    const [address] = (request.url ?? '').split('?');
    if (address === '/events') {
      listeners.add(response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }));
      response.on('close', () => listeners.delete(response));
      return void tell(response);
    }
    const row = reports.get(address);
    if (row)
      return void response
        .writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' })
        .end(reportPage(row, out));
    const file = files.get(address);
    if (!file || !fs.existsSync(file)) return void response.writeHead(404).end('Not found');
    response
      .writeHead(200, { 'content-type': `${TYPES[path.extname(file)]}; charset=utf-8`, 'cache-control': 'no-store' })
      .end(fs.readFileSync(file));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const stopWatching = watchSources(
    shown,
    async (edit) => {
      if (!edit.pluginChanged) return edit.apps.forEach((app) => void board.build(app));
      try {
        buildPlugin(project);
        board.pluginError = undefined;
        void board.buildAll();
      } catch (error) {
        board.pluginError = /** @type {Error} */ (error).message;
      }
      board.onChange();
    },
    { sources, plugin: path.join(project, 'src') },
  );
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

/**
 * The app's report, with a script that keeps it up to date. The report itself may load nothing, so its policy is widened.
 * @param {import('./board.js').Row} row
 * @param {string} out
 */
function reportPage({ app, reports }, out) {
  const page =
    reports > 0
      ? fs.readFileSync(path.join(reportFolder(out, app), 'report.html'), 'utf8')
      : '<!doctype html><title>enum-shake report</title><link rel="icon" href="data:,"><body>';
  return `${page.replace('; script-src ', "; connect-src 'self'; script-src 'self' ")}<script type="module" src="/report.js" data-reports="${reports}"></script>`;
}
