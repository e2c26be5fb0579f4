import { Delivery } from '../../../../shop/delivery.ts';

export const load = () => ({ day: new Delivery().day() });
