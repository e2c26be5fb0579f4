// The words for what a report holds. The page shares them with the command, so nothing here may need Node.
import type { Capability, FunctionReport, KeeperKind, MemberVerdict, Parameter, SourcePlace, Step, StepKind } from './format.ts';

export const showLabel = ({ owner, name }: { readonly owner: string; readonly name: string }): string => (owner ? `${owner}.${name}` : name);

export const showSource = ({ file = '', line }: Partial<SourcePlace>): string => (line === undefined ? file : `${file}:${line}`);

export function showBytes(bytes: number): string {
  const amount = Math.abs(bytes);
  return amount < 1000 ? `${bytes} B` : amount < 999_950 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

export const VERDICTS: Record<MemberVerdict, string> = {
  kept: 'Code that can run may use it.',
  hollowed: 'Its name stays, but nothing can use its body or value, so that goes.',
  removed: 'No code that can run uses it.',
};

const STEPS: Record<StepKind, string> = {
  use: 'used',
  presence: 'its key is seen',
  keep: 'asked for by "keep" or @keep',
  effect: 'defining or writing it may have an effect',
  unedited: 'in code that is not edited',
  escape: 'handed to outside code',
  'computed-key': 'reached by a computed key',
  listing: 'read with all members of its object',
  onlooker: 'shown to the console or another onlooker',
  crowd: 'its name is used on a crowd of objects',
  mixture: 'too mixed with other values to be followed, and made',
  string: 'its name is spelled by a string',
  call: 'called',
  import: 'loaded',
  export: 'reached from the public exports',
  entry: 'run by the entry',
};

/** `used in Cart.total`. Each later step is about the code that the one before it stands in. */
export function showStep({ kind, within }: Step): string {
  return `${STEPS[kind] ?? kind}${within ? ` in ${within}` : ''}`;
}

export function chainFrom(steps: readonly Step[], first: number | undefined): Step[] {
  const chain: Step[] = [];
  // Indices only fall, so a damaged report cannot loop.
  for (let index = first, last = steps.length; index !== undefined && index >= 0 && index < last; last = index, index = steps[index].next) chain.push(steps[index]);
  return chain;
}

export const KEEPERS: Record<KeeperKind, { readonly title: string; readonly advice: string }> = {
  escape: {
    title: 'Escape',
    advice: 'Code that the analysis cannot see gets an object here, or brings in a value that objects are handed to later, so all that can be reached from them stays. Hand over a plain object with only what that code needs.',
  },
  'computed-key': {
    title: 'Computed key',
    advice: 'This key could be any name, so every member stays. Choose among fixed names with a switch, or look the key up in a small table of its own.',
  },
  listing: {
    title: 'Listing',
    advice: 'All members of an object are read here. Pick the ones that are needed by name.',
  },
  onlooker: {
    title: 'Onlooker',
    advice: 'The console, an error handler or a devtools hook can look into this object, so its fields stay. Log only what you need, or leave the line out of production builds.',
  },
  crowd: {
    title: 'Crowd',
    advice: 'Too many kinds of object arrive here to tell them apart, so this use keeps the member of that name in all of them. Hold unrelated objects in separate collections, or give unrelated members different names.',
  },
  string: {
    title: 'String',
    advice: 'Objects that the analysis cannot tell apart are read by a computed key, which may be any word of this string. If the string is not meant as a key, reword it or rename the method.',
  },
};

export const showCapability = ([owner, member]: Capability): string => `${owner === '*' ? 'Any' : owner}_${member}`;

function showParameter({ name, capabilities, hasMore, escapes }: Parameter): string {
  const parts = [...capabilities.map(showCapability), ...(hasMore ? ['…'] : []), ...(escapes ? ['escapes'] : [])];
  return parts.length > 0 ? `${name}: ${parts.join(' & ')}` : name;
}

/** `pay(cart: Cart_items & Cart_total, logger: escapes)` */
export const showInterface = (report: FunctionReport): string => `${showLabel(report)}(${report.parameters.map(showParameter).join(', ')})`;
