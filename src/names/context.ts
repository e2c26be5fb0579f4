import type { Result, Site } from '../analysis/result.ts';
import type { Message } from '../message.ts';
import type { NameSettings } from '../name-settings.ts';
import type { Rewritten } from '../transform/rewrite.ts';
import type { Definitions } from './definitions.ts';
import type { Editor } from './editor.ts';

/** What the steps that settle one output's names share. */
export interface Context {
  readonly result: Result;
  readonly rewritten: Rewritten;
  readonly settings: NameSettings;
  readonly definitions: Definitions;
  readonly editor: Editor;
  readonly outcome: { readonly notes: string[]; readonly warnings: Message[]; readonly errors: Message[] };
  /** `file:line` */
  readonly showSite: (site: Site) => string;
}
