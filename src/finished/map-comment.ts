/** A file's text, cut at the comment that names its source map. */
export interface Commented {
  readonly code: string;
  readonly url?: string;
  /** The comment with another address in it, and what follows it. Empty if there is none. */
  readonly commentFor: (url: string) => string;
}

const KEY = 'sourceMappingURL=';

/** Only other comments may follow it, as `//# debugId=…` does. */
const FROM_URL = /^([^\s'"`*]*)((?:\s*\*\/)?(?:\s*\n\/\/.*)*\s*)$/;

export function splitMapComment(text: string): Commented {
  const at = text.lastIndexOf(KEY);
  const opening = /\/[/*][#@] ?$/.exec(text.slice(Math.max(0, at - 4), Math.max(0, at)))?.[0];
  const [, url, ending] = (opening && FROM_URL.exec(text.slice(at + KEY.length))) || [];
  if (!opening || url === undefined) return { code: text, commentFor: () => '' };
  return { code: text.slice(0, at - opening.length), url, commentFor: (other) => opening + KEY + other + ending };
}

export const isInline = (url: string | undefined): url is `data:${string}` => !!url?.startsWith('data:');

export const toDataUrl = (json: string): string =>
  `data:application/json;base64,${Buffer.from(json).toString('base64')}`;

export function readDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}
