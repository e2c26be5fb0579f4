import type { Flow } from '../flow/flow.ts';
import type { Site } from '../flow/site.ts';
import type { Message } from '../report/messages.ts';
import type { Rewritten } from '../rewrite/rewrite.ts';
import type { Definitions } from './definitions.ts';
import type { Editor } from './editor.ts';
import type { NameSettings } from './settings.ts';

/** What the steps that settle one output's names share. */
export interface Context {
  readonly flow: Flow;
  readonly rewritten: Rewritten;
  readonly settings: NameSettings;
  readonly definitions: Definitions;
  readonly editor: Editor;
  readonly outcome: { readonly notes: string[]; readonly warnings: Message[]; readonly errors: Message[] };
  /** `file:line` */
  readonly showSite: (site: Site) => string;
}
