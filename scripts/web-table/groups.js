// Sorts the interfaces into the few groups that the analysis tells apart.
import { lineage } from './model.js';

// The same list as `GROUPS` in src/models/web-types.ts, which Node 20 cannot import.
export const groupNames = [
  'node', 'style', 'strings', 'event', 'carrier', 'custom', 'target', 'context', 'resource', 'network', 'database', 'exception', 'rest',
];

/** An interface joins the first group whose pattern matches its name, or that of an interface that it inherits from. */
const rules = [
  ['node', /^(Node|NodeList|HTML(All)?Collection|NamedNodeMap)$/],
  ['custom', /^CustomEvent$/],
  ['carrier', /^((Extendable)?Message|Error|PromiseRejection|PopState|Navigate|PortalActivate|PaymentMethodChange|Value|Autofill)Event$/],
  ['event', /^Event$/],
  ['target', /^EventTarget$/],
  ['exception', /^(DOMException|(Compile|Link|Runtime)Error)$/],
  ['style', /^(CSSStyleDeclaration|DOMTokenList)$/],
  ['strings', /^(DOMStringMap|Storage)$/],
  ['context', /RenderingContext(2D)?$|^(GPUCanvasContext|Canvas(Gradient|Pattern))$/],
  ['resource', /^(WebGL|GPU|(WEBGL|EXT|OES|ANGLE|KHR|OVR)_)|^(Path2D|TextMetrics|Image(Data|Bitmap)|VideoFrame)$/],
  ['network', /^(Readable|Writable|Transform)\w*Stream|^(Request|Response|Headers|URL|URLSearchParams|Blob|FileList|AbortController)$/],
  ['network', /^(Text(En|De)coder|(Dec|C)ompression)(Stream)?$/],
  ['database', /^IDB/],
];

export const bitOf = (name) => 1 << groupNames.indexOf(name);

export function groupOf(model, container) {
  if (container.kind === 'dictionary') return container.name.startsWith('ReadableStream') ? 'network' : 'rest';
  const names = lineage(model, container).map(({ name }) => name);
  return rules.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0] ?? 'rest';
}

/** For each interface and dictionary, the bits of the groups that a value of that type can be in. */
export function groupsByType(model) {
  const bits = new Map();
  for (const container of model.containers.values()) {
    const bit = bitOf(groupOf(model, container));
    for (const { name } of lineage(model, container)) bits.set(name, (bits.get(name) ?? 0) | bit);
  }
  return bits;
}
