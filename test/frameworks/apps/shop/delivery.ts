import { DateTime } from 'luxon';

export class Delivery {
  private readonly ordered = DateTime.fromISO('2030-01-30', { zone: 'utc', locale: 'en-US' });

  day(): string {
    return this.ordered.plus({ days: 3 }).toFormat('cccc, d LLLL');
  }

  goneDelay(): string {
    return this.ordered.diffNow('days').toHuman();
  }
}
