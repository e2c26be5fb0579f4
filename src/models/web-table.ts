import type { Interface, Members } from './platform.ts';

export interface Singleton {
  readonly globals: string;
  readonly members: Members;
}

const URL_PARTS = 'href origin protocol host hostname port pathname search hash';

const BODY: Members = {
  url: 'string',
  headers: 'Headers',
  bodyUsed: 'boolean',
  text: '> promise string',
  json: '> promise data',
  'arrayBuffer bytes': '> promise buffer',
  blob: '> promise Blob',
  formData: '> promise FormData',
};

const PAIRS: Members = {
  'append set delete': 'text text > undefined',
  get: 'text > string null',
  has: 'text text > boolean',
  forEach: 'visitor > undefined',
  'keys values': '> iterator string',
  'entries @@iterator': '> iterator pair',
};

export const INTERFACES: Readonly<Record<string, Interface>> = {
  URL: {
    parameters: 'text text',
    members: {
      [`${URL_PARTS} username password`]: 'string',
      searchParams: 'URLSearchParams',
      'toString toJSON': '> string',
    },
    statics: {
      canParse: 'text text > boolean',
      parse: 'text text > URL null',
      createObjectURL: 'object > string',
      revokeObjectURL: 'text > undefined',
    },
  },
  URLSearchParams: {
    parameters: 'pairs',
    members: { ...PAIRS, size: 'number', getAll: 'text > array string', sort: '> undefined', toString: '> string' },
  },
  Headers: { parameters: 'pairs', members: { ...PAIRS, getSetCookie: '> array string' } },
  Request: {
    parameters: 'object options',
    members: {
      ...BODY,
      'method mode credentials cache redirect referrer referrerPolicy integrity': 'string',
      keepalive: 'boolean',
      clone: '> Request',
    },
  },
  Response: {
    parameters: 'object options',
    members: {
      ...BODY,
      status: 'number',
      'ok redirected': 'boolean',
      'statusText type': 'string',
      clone: '> Response',
    },
    statics: { json: 'json options > Response', redirect: 'text text > Response', error: '> Response' },
  },
  Blob: {
    parameters: 'parts options',
    members: {
      size: 'number',
      type: 'string',
      slice: 'text text text > Blob',
      text: '> promise string',
      'arrayBuffer bytes': '> promise buffer',
    },
  },
  FormData: {
    parameters: 'object object',
    members: { 'append set': 'text object object > undefined', delete: 'text > undefined', has: 'text > boolean' },
  },
  TextEncoder: { parameters: '', members: { encode: 'text > buffer', encodeInto: 'text object > data' } },
  TextDecoder: { parameters: 'text options', members: { decode: 'object options > string' } },
  EventTarget: {
    parameters: '',
    members: {
      addEventListener: 'text listener options > undefined',
      removeEventListener: 'text read options > undefined',
      dispatchEvent: 'object > boolean',
    },
  },
  BroadcastChannel: {
    parameters: 'text',
    parent: 'EventTarget',
    members: { postMessage: 'clone > undefined', close: '> undefined' },
  },
  // What Node's `setTimeout` gives.
  Timeout: { members: { 'ref unref refresh close': '> this', hasRef: '> boolean', '@@toPrimitive': '> number' } },
};

/** Objects that all scripts share, by the name of their class. */
export const SINGLETONS: Readonly<Record<string, Singleton>> = {
  Location: {
    globals: 'location',
    members: {
      [URL_PARTS]: 'string',
      'assign replace': 'text > undefined',
      reload: '> undefined',
      toString: '> string',
    },
  },
  Navigator: {
    globals: 'navigator',
    members: {
      'userAgent platform product vendor language appVersion': 'string',
      onLine: 'boolean',
      'hardwareConcurrency maxTouchPoints': 'number',
    },
  },
  Storage: {
    globals: 'localStorage sessionStorage',
    members: {
      'getItem key': 'text > string null',
      'setItem removeItem': 'text text > undefined',
      clear: '> undefined',
      // oxlint-disable-next-line unicorn/no-thenable -- An item may have that name, which other objects of the platform are taken to lack.
      then: 'string',
    },
  },
  Performance: { globals: 'performance', members: { now: '> number', timeOrigin: 'number' } },
  Crypto: { globals: 'crypto', members: { getRandomValues: 'object > argument', randomUUID: '> string' } },
};

export const GLOBAL_OPERATIONS: Members = {
  fetch: 'object options > promise Response',
  'atob btoa': 'text > string',
  requestAnimationFrame: 'frame > number',
  'cancelAnimationFrame clearTimeout clearInterval clearImmediate': 'object > undefined',
  structuredClone: 'clone options > unknown',
};

/** Classes of which only this is known: `instanceof` runs no code of theirs. None may be an ancestor of one of `INTERFACES`. */
export const TESTED_CLASSES = [
  'Window Node Element Document DocumentFragment ShadowRoot NodeList HTMLCollection CSSStyleSheet SVGElement HTMLElement HTMLAnchorElement HTMLButtonElement',
  'HTMLCanvasElement HTMLFormElement HTMLIFrameElement HTMLImageElement HTMLInputElement HTMLSelectElement HTMLTextAreaElement HTMLVideoElement',
  'Event CustomEvent ErrorEvent KeyboardEvent MessageEvent MouseEvent PointerEvent TouchEvent',
  'ImageBitmap ImageData OffscreenCanvas VideoFrame CanvasGradient CanvasPattern WebGLRenderingContext WebGL2RenderingContext',
  'File FileList ReadableStream WritableStream TransformStream AbortSignal MessagePort WebSocket CryptoKey DOMException',
].join(' ');
