// Opens a checkout session, pages through invoices, and verifies a webhook.
import Stripe from 'stripe';
import { mockFetch } from '../mock-fetch';

const fetch = mockFetch((route) => {
  if (route === 'POST /v1/customers') return { id: 'cus_1', email: 'ada@example.test' };
  if (route === 'POST /v1/checkout/sessions') return { id: 'cs_1', amount_total: 2400 };
  if (route.includes('starting_after')) return { object: 'list', data: [{ id: 'in_2', total: 900 }], has_more: false };
  if (route.startsWith('GET /v1/invoices')) return { object: 'list', data: [{ id: 'in_1', total: 1500 }], has_more: true };
  return Response.json({ error: { type: 'card_error', code: 'card_declined', message: 'Declined' } }, { status: 402 });
});
const stripe = new Stripe('sk_test_made_up', { host: '127.0.0.1', telemetry: false, httpClient: Stripe.createFetchHttpClient(fetch) });

const customer = await stripe.customers.create({ email: 'ada@example.test' });
const session = await stripe.checkout.sessions.create({ customer: customer.id, mode: 'payment', line_items: [{ price: 'price_1', quantity: 2 }] });
console.log(session.id, session.amount_total);
for await (const invoice of stripe.invoices.list({ customer: customer.id, limit: 1 })) console.log(invoice.id, invoice.total);
try {
  await stripe.paymentIntents.confirm('pi_1');
} catch (error) {
  console.log(error.type, error.code, error instanceof Stripe.errors.StripeCardError);
}

const payload = JSON.stringify({ id: 'evt_1', object: 'event', type: 'checkout.session.completed' });
const signature = stripe.webhooks.generateTestHeaderString({ payload, secret: 'whsec_made_up' });
console.log(stripe.webhooks.constructEvent(payload, signature, 'whsec_made_up').type);
console.log('DONE');
