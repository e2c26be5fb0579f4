// The enums of the generated app. Their number is that of the app in dart-lang/sdk#53988.
const ENUM_COUNT = 239;
const VALUE_COUNT = 1223;
const MEAN_NAME_LENGTH = 16;

const QUALITIES =
  `New Old Open Late Idle Draft Daily Early Local Manual Closed Shared Hidden Locked Urgent Remote Pending
  Expired Partial Primary Archived Approved Rejected External Scheduled Recurring Suspended Unverified`.split(/\s+/);
const THINGS = `Ad Bid Fee Tax Cart Plan Lead Item Order Quote Offer Claim Budget Refund Ticket Report Invoice Payment
  Account Keyword Campaign Shipment Customer Contract Placement Warehouse Conversion Subscription`.split(/\s+/);
const ASPECTS = `Id Tag Key Cap Rule Type Rate View Goal Step Limit Alert Scope Group State Filter Policy Source Status
  Review Target History Summary Setting Channel Category Priority Strategy`.split(/\s+/);

/** @typedef {{ name: string, members: string[] }} EnumPlan */

/**
 * Every member's name is unique, so finding it in the output means finding that member.
 * @returns {EnumPlan[]}
 */
export function planEnums() {
  const below = seededRandom(53988);
  /** @type {(words: string[]) => string} */
  const pick = (words) => words[below(words.length)];
  const taken = new Set();
  /** @type {(lists: string[][], fits?: (name: string) => boolean) => string} */
  const freshName = (lists, fits = () => true) => {
    for (;;) {
      const name = lists.map(pick).join('');
      if (taken.has(name) || !fits(name)) continue;
      taken.add(name);
      return name;
    }
  };

  const sizes = Array.from({ length: ENUM_COUNT }, () => 2);
  // The smaller of two draws gives many small enums and a few large ones.
  for (let spare = VALUE_COUNT - 2 * ENUM_COUNT; spare > 0; spare--)
    sizes[Math.min(below(ENUM_COUNT), below(ENUM_COUNT))]++;

  let left = VALUE_COUNT;
  let surplus = 0;
  const memberName = () => {
    // Lengths may drift from the mean only as far as the remaining names can make up for.
    const slack = Math.min(--left, 6);
    const name = freshName(
      [QUALITIES, THINGS, ASPECTS],
      ({ length }) => Math.abs(surplus + length - MEAN_NAME_LENGTH) <= slack,
    );
    surplus += name.length - MEAN_NAME_LENGTH;
    return name;
  };
  return sizes.map((size) => ({
    name: freshName([THINGS, ASPECTS]),
    members: Array.from({ length: size }, memberName),
  }));
}

/**
 * @param {number} seed
 * @returns {(limit: number) => number} an integer from 0 to below the limit
 */
function seededRandom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
