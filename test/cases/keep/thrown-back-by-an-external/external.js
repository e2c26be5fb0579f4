export function fail(error) { throw error; }
