import { matchPrecache, precacheAndRoute } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { Delivery } from '../../shop/delivery.ts';

precacheAndRoute(self.__WB_MANIFEST);
registerRoute('/delivery', async () => {
  const home = await matchPrecache('/index.html');
  return new Response(`<main><p>Cached: ${home.status}</p><time>${new Delivery().day()}</time></main>`, {
    headers: { 'content-type': 'text/html' },
  });
});
