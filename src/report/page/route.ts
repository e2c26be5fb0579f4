// All that the page shows is in its address, so that links, reloading and the back button work.

const FIELDS = ['output', 'view', 'q', 'verdict', 'package', 'file', 'owner'] as const;

export type Route = Partial<Record<(typeof FIELDS)[number], string>>;

export function currentRoute(): Route {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(FIELDS.flatMap((field) => (parameters.has(field) ? [[field, parameters.get(field)]] : [])));
}

/** Stays with the current output unless another is named. */
export function linkTo(route: Route): string {
  const fields = Object.entries({ output: currentRoute().output, ...route }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return `#${new URLSearchParams(fields)}`;
}

/** Notes a change that is already on the screen. */
export function remember(change: Route): void {
  history.replaceState(undefined, '', linkTo({ ...currentRoute(), ...change }));
}
