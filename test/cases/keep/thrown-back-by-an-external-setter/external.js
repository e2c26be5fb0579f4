export const strict = { set value(given) { throw given; } };
