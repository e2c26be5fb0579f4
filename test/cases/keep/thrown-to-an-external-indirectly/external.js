export function attempt(run) {
  try { run(); } catch (error) { return error.explain(); }
}
