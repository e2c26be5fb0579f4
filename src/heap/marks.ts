import { plus } from '../syntax/lists.ts';
import type { Heap } from './heap.ts';
import type { Member } from './object.ts';
import type { Cause } from './site.ts';

/** Its value is used, so all of the member stays. */
export function markRead(member: Member, cause: Cause): void {
  if (!member.read) spread(member, 'read', cause);
}

/** Its presence is noticed, so its key stays. */
export function markSeen(member: Member, cause: Cause): void {
  if (!member.seen) spread(member, 'seen', cause);
}

function spread(first: Member, use: 'read' | 'seen', cause: Cause): void {
  first[use] = cause;
  if (!first.origins) return;
  const pending = [...first.origins];
  for (let member = pending.pop(); member; member = pending.pop()) {
    if (member[use]) continue;
    member[use] = cause;
    for (const origin of member.origins ?? []) pending.push(origin);
  }
}

/** Copying a member does not use it; using the copy does. */
export function copyValue(heap: Heap, origin: Member, copy: Member): void {
  if (origin === copy || copy.origins?.at(-1) === origin) return;
  origin.isCopied = true;
  copy.origins = plus(copy.origins, origin);
  heap.link(origin.value, copy.value);
  if (copy.read) markRead(origin, copy.read);
  if (copy.seen) markSeen(origin, copy.seen);
}
