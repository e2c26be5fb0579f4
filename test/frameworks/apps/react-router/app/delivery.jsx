import { Delivery } from '../../shop/delivery.ts';

export const loader = () => ({ day: new Delivery().day() });

export default function DeliveryPage({ loaderData }) {
  return (
    <main>
      <time>{loaderData.day}</time>
    </main>
  );
}
