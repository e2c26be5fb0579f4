// The words for what a report holds. The page shares them with the command, so nothing here may need Node.
import type {
  Capability,
  FormerKind,
  FunctionReport,
  MemberVerdict,
  Parameter,
  SourcePlace,
  Step,
  StepKind,
  Suggestion,
} from './format.ts';

export const OWN_CODE = 'your code';
/** Stands for the package of code that the bundler or a plugin made up. */
export const GENERATED = '(generated)';

export const showLabel = ({ owner, name }: { readonly owner: string; readonly name: string }): string =>
  owner ? `${owner}.${name}` : name;

/** `Cart.prototype.total`, `Cart#total` and `Cart.total()` all mean `Cart.total`. */
export const plainLabel = (text: string): string =>
  text.replace(/\.prototype\.|::|(?<=[^.\s])#/, '.').replace(/\([^()]*\)?$/, '');

export const showSource = ({ file = '', line }: Partial<SourcePlace>): string =>
  line === undefined ? file : `${file}:${line}`;

export const showShare = (part: number, whole: number): string => `${((100 * part) / (whole || 1)).toFixed(1)}%`;

export function showBytes(bytes: number): string {
  const amount = Math.abs(bytes);
  return amount < 1000
    ? `${bytes} B`
    : amount < 999_950
      ? `${(bytes / 1000).toFixed(1)} kB`
      : `${(bytes / 1e6).toFixed(2)} MB`;
}

const VERDICTS: Record<MemberVerdict, string> = {
  kept: 'Code that can run may use it.',
  hollowed: 'Its name stays, but nothing can use its body or value, so that goes.',
  removed: 'No code that can run uses it.',
};

export const showVerdict = ({
  verdict,
  isInlined,
}: {
  readonly verdict: MemberVerdict;
  readonly isInlined?: true;
}): string => (isInlined ? 'It is inlined: its value stands wherever it was read.' : VERDICTS[verdict]);

const STEPS: Record<StepKind | FormerKind, string> = {
  use: 'used',
  'implicit-use': 'used by a built-in, a conversion, a setter or a computed key',
  presence: 'its key is seen',
  keep: 'asked for by "keep" or @keep',
  effect: 'defining or writing it may have an effect',
  holder: 'it may be all that keeps a value of outside code alive, and is defined',
  unedited: 'in code that is not edited',
  escape: 'within reach of what is handed to code that cannot be followed',
  'indirect-escape': 'within reach of what is thrown, awaited or otherwise left to code that cannot be followed',
  'possible-escape': 'passed to a function that may be outside code',
  exit: 'thrown or returned to outside code',
  exposed: 'within reach of a top-level variable that other scripts can see',
  eval: 'within reach of a variable that eval can see',
  opaque: 'within reach of an object that was lost track of in PACKAGE',
  budget: 'the work allowed for PACKAGE ran out',
  global: 'a global that another script may have set is read',
  subclass: 'an instance is made by a built-in base class',
  'exported-instance': 'an instance that the build exports is made',
  'computed-key': 'reached by a computed key',
  listing: 'read with all members of its object',
  onlooker: 'within reach of what is logged, or read as data by outside code',
  call: 'called',
  callback: 'handed over as a callback',
  'indirect-call': 'run by a built-in, an accessor or a conversion',
  import: 'loaded',
  export: 'reached from the public exports',
  entry: 'run by the entry',
  crowd: 'its name is used on one of many kinds of object',
  mixture: 'too mixed with other values to be followed, and made',
  string: 'its name is spelled by a string',
};

/** What happens at a step, without its place. Each later step is about the code that the one before it stands in. */
export function showStep({ kind, package: owner = '', file }: Step): string {
  return (STEPS[kind] ?? kind).replace('PACKAGE', () => owner) + (kind === 'opaque' && file ? ', and is made' : '');
}

/** Whether a file belongs to the project, so that its owner can edit it. */
export const isOwnFile = (file: string | undefined): boolean => file !== undefined && !file.includes('node_modules/');

export function chainFrom(steps: readonly Step[], first: number | undefined): Step[] {
  const chain: Step[] = [];
  // Indices only fall, so a damaged report cannot loop.
  for (
    let index = first, last = steps.length;
    index !== undefined && index >= 0 && index < last;
    last = index, index = steps[index].next
  )
    chain.push(steps[index]);
  return chain;
}

interface Wording {
  readonly title: string;
  readonly reason: string;
  /** What to do if the line is the project's own. */
  readonly edit?: string;
}

const TOO_MUCH_WORK: Wording = {
  title: 'Not followed to its end',
  reason:
    'Following it took more work than a package of its size is allowed, so the objects that pass through it stay whole.',
};

const HANDED_OVER: Wording = {
  title: 'Handed to outside code',
  reason: 'Code that is not in the bundle may use all of this value, and all that can be reached from it.',
  edit: 'Hand over a plain object with only what that code needs, or leave the line out of production builds.',
};

export const KEEPERS: Partial<Record<StepKind | FormerKind, Wording>> = {
  escape: HANDED_OVER,
  'indirect-escape': HANDED_OVER,
  exit: {
    ...HANDED_OVER,
    title: 'Thrown or returned to outside code',
    edit: 'Keep large objects out of errors, and out of the results that outside code gets.',
  },
  'possible-escape': {
    title: 'Call that may reach outside code',
    reason: 'The function may be one that is not in the bundle, which may use all that it is given.',
    edit: 'Call your own functions and outside ones on separate lines, and give those only what they need.',
  },
  exposed: { ...HANDED_OVER, edit: undefined },
  eval: {
    title: 'Direct eval',
    reason: 'The text that it runs may use every variable in sight.',
    edit: 'Use JSON.parse, or write (0, eval)(text), which sees only globals.',
  },
  global: {
    title: 'Global that a tool may set',
    reason: 'The code that it guards stays, and whatever it holds is outside code.',
  },
  subclass: {
    title: 'Subclass of a built-in',
    reason: 'The built-in may use any member of the instance, and all that can be reached from it.',
    edit: 'Hold the built-in in a field, in place of extending it.',
  },
  'exported-instance': {
    title: 'Instance that the build exports',
    reason: 'Whoever imports it may use all of it, and all that can be reached from it.',
    edit: "List what is used of it in the option usedExports, as in ['default.fetch'], or export a plain object with only that.",
  },
  opaque: TOO_MUCH_WORK,
  budget: TOO_MUCH_WORK,
  'computed-key': {
    title: 'Key that could be any name',
    reason: 'Every member of the object may be the one that is meant.',
    edit: 'Choose among fixed names with a switch, or look the key up in a small table of its own.',
  },
  listing: {
    title: 'All members are read',
    reason: 'Every member of the object is read here.',
    edit: 'Pick the ones that are needed by name.',
  },
  onlooker: {
    title: 'Logged or read as data',
    reason: 'Whoever gets this value may read its fields and run its getters, to any depth.',
    edit: 'Pass only what is needed, or leave the line out of production builds.',
  },
  crowd: {
    title: 'Many kinds of object',
    reason: 'This use keeps the member of that name in all of them.',
    edit: 'Hold unrelated objects in separate collections.',
  },
  string: {
    title: 'String that may be a key',
    reason: 'Any word of it may be used as a key.',
    edit: 'Reword it, or rename the method.',
  },
};

/** Why a step keeps code, and what the project's owner can do about it. */
export function adviceOn({ kind, file, stoppedAt, globals }: Step): string {
  const { reason, edit } = KEEPERS[kind] ?? { reason: '' };
  const definitions = globals?.map((name) => `${name.includes('.') ? `'${name}'` : name}: 'undefined'`).join(', ');
  const remedy = definitions
    ? `If nothing sets it in production, add define: { ${definitions} } to Vite's config, or have your bundler replace it.`
    : edit && isOwnFile(file)
      ? edit
      : edit && file
        ? 'The line is in a dependency, so there is nothing to do.'
        : 'There is nothing to do.';
  return [reason, stoppedAt && `That happened at ${showSource(stoppedAt)}.`, remedy].filter(Boolean).join(' ');
}

/** What the user has to vouch for. */
export const OPTIONS: Record<Suggestion['option'], string> = {
  sealed:
    "Set this if these packages' methods are called only by names that are written in the bundle: not by other scripts, and not by a name that comes from data. Run your tests once with mode: 'trap' to check it.",
  usedExports:
    "Set this if the host uses nothing else of the exports. Run your tests once with mode: 'trap' to check it.",
};

/** As the user would write it. */
export const showOption = ({ option, value }: Suggestion): string =>
  `${option}: ${value === true ? value : `[${value.map((entry) => `'${entry.replace(/['\\]/g, '\\$&')}'`).join(', ')}]`}`;

/** The step of a chain that keeps code without naming it. */
export const sweepIn = (chain: readonly Step[]): Step | undefined => chain.find(({ kind }) => kind in KEEPERS);

export const showCapability = ([owner, member]: Capability): string => `${owner === '*' ? 'Any' : owner}_${member}`;

function showParameter({ name, capabilities, hasMore, escapes }: Parameter): string {
  const parts = [...capabilities.map(showCapability), ...(hasMore ? ['…'] : []), ...(escapes ? ['escapes'] : [])];
  return parts.length > 0 ? `${name}: ${parts.join(' & ')}` : name;
}

/** `pay(cart: Cart_items & Cart_total, logger: escapes)` */
export const showInterface = (report: FunctionReport): string =>
  `${showLabel(report)}(${report.parameters.map(showParameter).join(', ')})`;
