import { DurableObject } from 'cloudflare:workers';
import { Hono } from 'hono';
import { Basket } from '../../shop/basket.ts';
import { Delivery } from '../../shop/delivery.ts';

// The runtime creates it and calls `add`, by way of a stub.
export class Orders extends DurableObject {
  async add() {
    const count = ((await this.ctx.storage.get('count')) ?? 0) + 1;
    await this.ctx.storage.put('count', count);
    return count;
  }
}

// Only the runtime calls `element`.
class DayWriter {
  element(time) {
    time.setInnerContent(new Delivery().day());
  }
}

const app = new Hono();
app.post('/basket/:name', async (context) => {
  const count = await context.env.ORDERS.getByName(context.req.param('name')).add();
  return context.json({ total: new Basket(count).total() });
});
app.get('/delivery', (context) =>
  new HTMLRewriter().on('time', new DayWriter()).transform(context.html('<time></time>')),
);

export default app;
