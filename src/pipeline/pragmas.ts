import type { Annotations } from '../name-settings.ts';
import { readNameMarks } from '../source/annotations.ts';
import { KEEP_TAG, Marks } from '../source/marks.ts';
import type { Modules } from './job.ts';

/** The `@keep` comments by module id, for the modules that have any. */
export function readMarks({ ids, annotatedSourceOf }: Modules): Map<string, Marks> {
  const marks = new Map<string, Marks>();
  for (const id of ids) {
    const source = annotatedSourceOf(id);
    if (source?.includes(KEEP_TAG)) marks.set(id, new Marks(source));
  }
  return marks;
}

/** The comments about names by module id, for the modules that have any. */
export function readAnnotations({ ids, annotatedSourceOf, debugMembersOf }: Modules): Map<string, Annotations> {
  const annotations = new Map<string, Annotations>();
  for (const id of ids) {
    const debugMembers = debugMembersOf(id);
    const marks = readNameMarks(annotatedSourceOf(id) ?? '');
    if (marks.size > 0 || debugMembers.length > 0) annotations.set(id, { marks, debugMembers });
  }
  return annotations;
}
