import Decimal from 'decimal.js';
import { DateTime } from 'luxon';

const PAGES_PER_DAY = 20;

export function dueDate(start: string, pages: number): string {
  return DateTime.fromISO(start, { zone: 'utc', locale: 'en-GB' })
    .plus({ days: Math.ceil(pages / PAGES_PER_DAY) })
    .toFormat('d LLL yyyy');
}

export function printingCost(pages: number): string {
  return new Decimal(pages).times('0.035').plus('1.20').toFixed(2);
}
