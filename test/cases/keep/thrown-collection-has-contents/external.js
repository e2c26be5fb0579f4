export function fail() { throw new Map([['name', 'too long']]); }
