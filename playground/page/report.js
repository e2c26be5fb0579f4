// Added to each report that the playground serves: reloads it when there is a newer one, and says so while it is stale.
/** @import { Row } from '../tools/board.js' */

const app = decodeURIComponent(location.pathname.split('/').at(-1) ?? '');
const shown = Number(/** @type {HTMLElement} */ (document.querySelector('[data-reports]')).dataset.reports);

const banner = Object.assign(document.createElement('p'), {
  id: 'stale',
  className: 'advice',
  role: 'alert',
  hidden: true,
});
Object.assign(banner.style, { position: 'sticky', top: '0', zIndex: '1', whiteSpace: 'pre-wrap' });
document.body.prepend(banner);

/** @param {string | undefined} cause */
function tell(cause) {
  banner.hidden = cause === undefined;
  banner.textContent = `${shown > 0 ? 'This report is stale' : 'There is no report yet'}: ${cause}`;
}

const events = new EventSource('/events');
events.addEventListener('error', () => tell('the server is gone.'));
events.addEventListener('message', ({ data }) => {
  /** @type {{ rows: Row[], pluginError?: string }} */
  const { rows, pluginError } = JSON.parse(data);
  const row = rows.find((each) => each.app === app);
  if (row && row.reports !== shown) return location.reload();
  const error = pluginError ?? row?.error;
  tell(error ? `the last build failed.\n${error}` : row?.isReportCurrent ? undefined : 'a new one is on its way.');
});
