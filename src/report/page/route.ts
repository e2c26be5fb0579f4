// All that the page shows is in its address, so that links, reloading and the back button work.

const FIELDS = ['output', 'own', 'view', 'q', 'verdict', 'package', 'file', 'owner', 'from'] as const;

export type Route = Partial<Record<(typeof FIELDS)[number], string>>;

export function currentRoute(): Route {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(FIELDS.flatMap((field) => (parameters.has(field) ? [[field, parameters.get(field)]] : [])));
}

/** Stays with the current output and filter unless others are named. */
export function linkTo(route: Route): string {
  const { output, own } = currentRoute();
  const fields = Object.entries({ output, own, ...route }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return `#${new URLSearchParams(fields)}`;
}

/** Notes a change that is already on the screen. */
export function remember(change: Route): void {
  history.replaceState(undefined, '', linkTo({ ...currentRoute(), ...change }));
}
