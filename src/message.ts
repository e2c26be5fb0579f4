/** Says what happened, where, and what to do. */
export interface Message {
  readonly code: string;
  readonly text: string;
}
