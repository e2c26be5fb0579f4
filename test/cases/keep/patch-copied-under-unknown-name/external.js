export const extras = { labels() { return [...this].map((row) => row.label()).join(); } };
