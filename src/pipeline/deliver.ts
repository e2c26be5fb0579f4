import type { Message } from '../message.ts';
import { debugOnlyUnchecked, nameErrors } from '../names/messages.ts';
import { explainUnedited } from '../report/explain.ts';
import { publish, type Origin } from '../report/folder.ts';
import type { Modules, Outcome } from './job.ts';
import { publishTags } from './names.ts';
import type { Options, Pattern } from './options.ts';

/** How a host tells the user. */
export interface Log {
  readonly info: (message: Message) => void;
  readonly warn: (message: Message) => void;
}

/** An output that the pipeline has been through, whether or not it could be analysed. */
export interface Delivery {
  readonly label: string;
  readonly options: Options;
  readonly origin: Origin;
  readonly modules: Modules;
  /** The chunks' code before any edit. */
  readonly codes: readonly string[];
  readonly log: Log;
  /** Whether an entry of the options that matched nothing here has matched in another output of the build. */
  readonly isMatchedElsewhere?: (entry: Pattern) => boolean;
}

/** Logs the outcome, and writes the report and the map of names. Returns why the build must fail, if it must. */
export function deliver(outcome: Outcome, delivery: Delivery): Message | undefined {
  const { log, isMatchedElsewhere } = delivery;
  if (outcome.warning) log.warn(outcome.warning);
  if (outcome.summary) log.info(outcome.summary);
  for (const [entry, message] of outcome.unmatched) if (!isMatchedElsewhere?.(entry)) log.warn(message);
  const namesFailure = deliverNames(outcome, delivery);
  return deliverReport(outcome, delivery) ?? namesFailure;
}

function deliverNames(
  { names, warning }: Outcome,
  { label, options, origin, modules, log }: Delivery,
): Message | undefined {
  if (!names) {
    const cut = warning ? modules.ids.flatMap(modules.debugMembersOf) : [];
    const members = new Set(cut.map(({ owner, name }) => (owner ? `${owner}.${name}` : name)));
    if (members.size > 0) log.warn(debugOnlyUnchecked(label, [...members]));
    return undefined;
  }
  for (const message of names.warnings ?? []) log.warn(message);
  if (names.errors?.length) return nameErrors(names.errors);
  const writesMap = options.mode !== 'report' && (options.names === 'minify' || names.tagged.size > 0);
  return writesMap ? publishTags(options, origin, label, names.tagged) : undefined;
}

function deliverReport(outcome: Outcome, { label, options, origin, codes, log }: Delivery): Message | undefined {
  const { report, failure, warning } =
    outcome.explanation ?? explainUnedited(label, codes, outcome.warning, options.mustDrop);
  if (warning) log.warn(warning);
  if (!report) return failure;
  let refusal: Message | undefined;
  for (const folder of options.reportFolders) {
    const { isWritten, message } = publish(folder, origin, report);
    if (!isWritten) refusal = message;
    else if (!origin.isWorker) log.info(message);
  }
  return failure ?? refusal;
}
