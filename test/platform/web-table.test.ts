import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Gives as generatorGives } from '../../scripts/web-table/types.js';
import { webTable } from '../../src/platform/web-table.ts';
import { Gives, type Operation, type Result, type Takes } from '../../src/platform/web-types.ts';
import { makeProject } from '../plugin/project.ts';

const { takes, operations, attributes, interfaces, globalOperations, globalAttributes } = webTable();

const argument = (operation: Operation | undefined, position: number): Takes => takes[operation!.parameters[position] ?? operation!.rest];
const member = (dictionary: Takes, name: string): Takes => takes[dictionary.members![name]];
const written = (name: string): Takes => takes[attributes.get(name)!.takes!];
const kinds = ({ gives }: Result): string[] => Object.entries(Gives).flatMap(([kind, bit]) => (gives & bit ? [kind] : []));

describe('the data', () => {
  test('is what the generator writes', () => {
    const root = path.join(import.meta.dirname, '../..');
    const fresh = path.join(makeProject({}), 'web-data.ts');
    execFileSync(process.execPath, ['scripts/web-table/generate.js', fresh], { cwd: root });
    const committed = fs.readFileSync(path.join(root, 'src/platform/web-data.ts'), 'utf8').replaceAll('\r\n', '\n');
    expect(fs.readFileSync(fresh, 'utf8') === committed, 'run `npm run web-table`').toBe(true);
  });

  test("uses the analysis's bits", () => {
    expect(generatorGives).toEqual(Gives);
  });

  test('refers only to entries that exist, of which the first does nothing', () => {
    const callables = [...operations.values(), ...globalOperations.values(), ...interfaces.values()].flatMap((each) => each ?? []);
    const indices = [
      ...callables.flatMap(({ parameters, rest }) => [...parameters, rest]),
      ...[...attributes.values(), ...globalAttributes.values()].map((attribute) => attribute.takes),
      ...takes.flatMap((entry) => [entry.elements, entry.record, entry.awaits, entry.calls?.result, ...Object.values(entry.members ?? {})]),
    ];
    expect(indices.filter((index) => index !== undefined && !takes[index])).toEqual([]);
    expect(takes[0]).toEqual({});
  });

  test('leaves out what has rules of its own, and what must stay foreign', () => {
    for (const name of ['setTimeout', 'queueMicrotask', 'structuredClone']) expect(globalOperations.has(name), name).toBe(false);
    for (const name of ['define', 'then', 'constructor', '__proto__']) expect(operations.has(name) || attributes.has(name), name).toBe(false);
    expect(kinds(globalAttributes.get('customElements')!.result)).toEqual(['foreign']);
  });
});

describe('arguments', () => {
  test('nodes are only compared, and numbers and strings are converted', () => {
    expect(argument(operations.get('appendChild'), 0)).toEqual({});
    expect(argument(operations.get('querySelector'), 0)).toEqual({ string: true });
    expect(argument(operations.get('fillRect'), 3)).toEqual({ number: true });
    expect(takes[argument(operations.get('uniform4fv'), 1).elements!]).toEqual({ number: true });
    expect(written('backgroundColor')).toEqual({ string: true });
  });

  test('a listener is called, or its handleEvent is, and only four options are read', () => {
    const listener = argument(operations.get('addEventListener'), 1);
    expect(listener.calls?.parameters.map(kinds)).toEqual([['object']]);
    expect(member(listener, 'handleEvent').calls).toBeDefined();
    expect(Object.keys(argument(operations.get('addEventListener'), 2).members!)).toEqual(['capture', 'once', 'passive', 'signal']);
  });

  test('handlers are held, and only the result of onbeforeunload is converted', () => {
    expect(written('onclick')).toMatchObject({ holds: true, calls: { result: 0 } });
    expect(takes[written('onbeforeunload').calls!.result]).toEqual({ string: true });
    expect(kinds(written('onerror').calls!.parameters[4])).toContain('thrown');
  });

  test('headers are a record or a list of pairs', () => {
    const headers = member(argument(globalOperations.get('fetch'), 1), 'headers');
    expect(takes[headers.record!]).toEqual({ string: true });
    expect(takes[takes[headers.elements!].elements!]).toEqual({ string: true });
  });

  test.each([
    ['ReadableStream', ['start', 'pull', 'cancel']],
    ['WritableStream', ['start', 'write', 'close', 'abort']],
    ['TransformStream', ['start', 'transform', 'flush', 'cancel']],
  ])('%s calls %j', (name, callbacks) => {
    const source = argument(interfaces.get(name), 0);
    expect(callbacks.filter((callback) => member(source, callback).calls)).toEqual(callbacks);
  });

  test.each(['postMessage', 'pushState', 'put'])('%s clones', (name) => {
    expect(argument(operations.get(name), 0).clones).toBe(true);
    expect(argument(operations.get(name), 0).escapes).toBeUndefined();
  });

  test('Response.json calls toJSON at any depth', () => {
    const nested = takes[argument(operations.get('json'), 0).record!];
    expect(member(nested, 'toJSON').calls).toBeDefined();
  });

  test('text that may become code is marked', () => {
    const parts = takes[argument(interfaces.get('Blob'), 0).elements!];
    const places = [parts, argument(interfaces.get('Worker'), 0), argument(operations.get('setAttribute'), 1), written('innerHTML'), written('src')];
    expect(places.map((place) => place.runsText)).toEqual(places.map(() => true));
    expect(written('className').runsText).toBeUndefined();
  });

  test('what other scripts see, or the platform constructs, escapes', () => {
    expect(member(argument(interfaces.get('CustomEvent'), 1), 'detail').escapes).toBe(true);
    expect(argument(operations.get('dispatchEvent'), 0).escapes).toBe(true);
    expect(argument(operations.get('instantiate'), 1).escapes).toBe(true);
    expect(argument(globalOperations.get('registerProcessor'), 1).escapes).toBe(true);
  });
});

describe('results', () => {
  test('what a constructor keeps comes back from the attribute of that name', () => {
    const lost = [...interfaces].flatMap(([owner, constructor]) =>
      (constructor?.parameters ?? [])
        .flatMap((index) => Object.entries(takes[index].members ?? {}))
        .filter(([name, index]) => {
          const { escapes, holds } = takes[index];
          const gives = attributes.get(name)?.result.gives ?? Gives.foreign;
          return (escapes || holds) && !(gives & Gives.foreign) && !(holds && gives & Gives.held);
        })
        .map(([name]) => `${owner}.${name}`),
    );
    expect(lost).toEqual([]);
  });

  test.each([
    ['enqueue', attributes.get('value')],
    ['abort', attributes.get('reason')],
    ['getRandomValues', operations.get('getRandomValues')],
  ])('what %s is given can come back', (name, source) => {
    expect(argument(operations.get(name), 0).holds).toBe(true);
    expect(kinds(source!.result)).toContain('held');
  });

  test('parsed JSON is data, and a URL turns into a string', () => {
    expect(kinds(operations.get('json')!.result.promise!)).toEqual(['null', 'boolean', 'number', 'string', 'data']);
    expect(kinds(operations.get('toJSON')!.result)).toEqual(['string', 'data']);
  });

  test.each(['play', 'scrollTo', 'requestPointerLock', 'webkitRequestFullscreen'])('%s gives a promise, or nothing in older browsers', (name) => {
    const { result } = operations.get(name)!;
    expect(result.promise).toBeDefined();
    expect(kinds(result)).toContain('undefined');
  });

  test("the window's top is a window, and a rectangle's is not", () => {
    expect(kinds(globalAttributes.get('top')!.result)).toContain('window');
    expect(kinds(attributes.get('top')!.result)).not.toContain('window');
  });

  test('a prefixed name acts as the plain one does', () => {
    expect(globalOperations.get('mozRequestAnimationFrame')).toEqual(globalOperations.get('requestAnimationFrame'));
  });
});
