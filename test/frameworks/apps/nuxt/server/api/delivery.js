import { Delivery } from '../../../shop/delivery.ts';

export default defineEventHandler(() => ({ day: new Delivery().day() }));
