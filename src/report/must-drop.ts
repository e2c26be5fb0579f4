import type { Message } from '../message.ts';
import { Chains } from './chains.ts';
import { describeMember, groupDefinitions } from './members.ts';
import * as messages from './messages.ts';
import { fits, meantEntry, type Pattern } from './patterns.ts';
import { Reach } from './reach.ts';
import type { Survey } from './survey.ts';
import { showChain, showHeading } from './text.ts';

const MOST_CHAINS = 5;

/** A hollowed member passes: all that is left of it is its key. */
export function checkMustDrop(
  output: string,
  survey: Survey,
  entries: readonly Pattern[],
): { failure?: Message; unmatched: Map<Pattern, Message> } {
  const matched = new Set<Pattern>();
  const listed = survey.definitions.filter(({ owners, name }) => {
    const fitting = entries.filter((entry) => owners.some((owner) => fits(entry, owner, name)));
    for (const entry of fitting) matched.add(entry);
    return fitting.length > 0;
  });
  const labels = (): string[] => survey.definitions.map(({ owner, name }) => `${owner}.${name}`);
  const unmatched = new Map(
    entries
      .filter((entry) => !matched.has(entry))
      .map((entry) => [entry, messages.unmatchedMustDrop(output, entry, meantEntry(entry, labels()))]),
  );

  const staying = groupDefinitions(listed).filter((group) => group.some(({ verdict }) => verdict === 'kept'));
  if (staying.length === 0) return { unmatched };
  const chains = new Chains(survey, new Reach(survey));
  const members = staying.slice(0, MOST_CHAINS).map((group) => describeMember(survey, chains, group));
  const texts = members.map((member) => [showHeading(member), ...showChain(chains.steps, member.why)].join('\n'));
  return { failure: messages.mustDropFailed(output, texts, staying.length), unmatched };
}
