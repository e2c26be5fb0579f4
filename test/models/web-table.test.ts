import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { groupNames } from '../../scripts/web-table/groups.js';
import { Gives as generatorGives } from '../../scripts/web-table/types.js';
import { webTable } from '../../src/models/web-table.ts';
import { GROUPS, Gives, type GroupName, type GroupTable, type Operation, type Result, type Takes } from '../../src/models/web-types.ts';
import { makeProject } from '../plugin/project.ts';

const { takes, groups, names, interfaces, globalOperations, globalAttributes } = webTable();
const group = (name: GroupName): GroupTable => groups[GROUPS.indexOf(name)];
const { operations } = group('node');
const constructorOf = (name: string): Operation | undefined => interfaces.get(name)!.construct;

const argument = (operation: Operation | undefined, position: number): Takes => takes[operation!.parameters[position] ?? operation!.rest];
const member = (dictionary: Takes, name: string): Takes => takes[dictionary.members![name]];
const written = (name: string, owner: GroupName = 'node'): Takes => takes[group(owner).attributes.get(name)!.takes!];
const kinds = ({ gives, groups: bits = 0 }: Result): string[] => [
  ...Object.entries(Gives).flatMap(([kind, bit]) => (gives & bit ? [kind] : [])),
  ...GROUPS.filter((_, index) => bits & (1 << index)),
];

describe('the data', () => {
  test('is what the generator writes', () => {
    const root = path.join(import.meta.dirname, '../..');
    const fresh = path.join(makeProject({}), 'web-data.ts');
    execFileSync(process.execPath, ['scripts/web-table/generate.js', fresh], { cwd: root });
    const committed = fs.readFileSync(path.join(root, 'src/models/web-data.ts'), 'utf8').replaceAll('\r\n', '\n');
    expect(fs.readFileSync(fresh, 'utf8') === committed, 'run `npm run web-table`').toBe(true);
  });

  test("uses the analysis's bits", () => {
    expect(generatorGives).toEqual(Gives);
    expect(groupNames).toEqual(GROUPS);
  });

  test('refers only to entries that exist, of which the first does nothing', () => {
    const callables = [...groups.flatMap((each) => [...each.operations.values()]), ...globalOperations.values(), ...[...interfaces.values()].flatMap(({ construct }) => construct ?? [])];
    const indices = [
      ...callables.flatMap(({ parameters, rest }) => [...parameters, rest]),
      ...[...groups.flatMap((each) => [...each.attributes.values()]), ...globalAttributes.values()].map((attribute) => attribute.takes),
      ...takes.flatMap((entry) => [entry.elements, entry.record, entry.awaits, entry.calls?.result, ...Object.values(entry.members ?? {})]),
    ];
    expect(indices.filter((index) => index !== undefined && !takes[index])).toEqual([]);
    expect(takes[0]).toEqual({});
  });

  test('leaves out what has rules of its own, and what must stay foreign', () => {
    for (const name of ['setTimeout', 'queueMicrotask', 'structuredClone']) expect(globalOperations.has(name), name).toBe(false);
    for (const name of ['define', 'then', 'constructor', '__proto__']) expect(names.has(name), name).toBe(false);
    expect(kinds(globalAttributes.get('customElements')!.result)).toEqual(['foreign']);
  });
});

describe('arguments', () => {
  test('nodes are only compared, and numbers and strings are converted', () => {
    expect(argument(operations.get('appendChild'), 0)).toEqual({});
    expect(argument(operations.get('querySelector'), 0)).toEqual({ string: true });
    expect(argument(group('context').operations.get('fillRect'), 3)).toEqual({ number: true });
    expect(takes[argument(group('context').operations.get('uniform4fv'), 1).elements!]).toEqual({ number: true });
    expect(written('backgroundColor', 'style')).toEqual({ string: true });
  });

  test('a listener is called, or its handleEvent is, and only four options are read', () => {
    const listener = argument(operations.get('addEventListener'), 1);
    expect(listener.calls?.parameters.map(kinds)).toEqual([['event']]);
    expect(member(listener, 'handleEvent').calls).toBeDefined();
    expect(Object.keys(argument(operations.get('addEventListener'), 2).members!)).toEqual(['capture', 'once', 'passive', 'signal']);
  });

  test('handlers are called, and only the result of onbeforeunload is converted', () => {
    expect(written('onclick')).toMatchObject({ calls: { result: 0 } });
    expect(takes[written('onbeforeunload', 'target').calls!.result]).toEqual({ string: true });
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
    const source = argument(constructorOf(name), 0);
    expect(callbacks.filter((callback) => member(source, callback).calls)).toEqual(callbacks);
  });

  test.each([['postMessage', 'target'], ['pushState', 'rest'], ['put', 'database']] as const)('%s clones', (name, owner) => {
    expect(argument(group(owner).operations.get(name), 0).clones).toBe(true);
    expect(argument(group(owner).operations.get(name), 0).escapes).toBeUndefined();
  });

  test('Response.json calls toJSON at any depth', () => {
    const nested = takes[argument(group('network').operations.get('@@static:json'), 0).record!];
    expect(member(nested, 'toJSON').calls).toBeDefined();
  });

  test('what may become code is converted to text, which keeps a function whole', () => {
    const parts = takes[argument(constructorOf('Blob'), 0).elements!];
    const places = [parts, argument(constructorOf('Worker'), 0), argument(operations.get('setAttribute'), 1), written('innerHTML'), written('src')];
    expect(places.map((place) => place.string)).toEqual(places.map(() => true));
  });

  test('what other scripts see, or the platform constructs, escapes', () => {
    expect(member(argument(constructorOf('CustomEvent'), 1), 'detail').escapes).toBe(true);
    expect(argument(operations.get('dispatchEvent'), 0).dispatches).toBe(true);
    expect(argument(group('rest').operations.get('instantiate'), 1).escapes).toBe(true);
    expect(argument(globalOperations.get('registerProcessor'), 1).escapes).toBe(true);
  });
});

describe('results', () => {
  test('what a constructor keeps comes back from the attribute of that name', () => {
    const lost = [...interfaces].flatMap(([owner, { group: position, construct }]) =>
      (construct?.parameters ?? [])
        .flatMap((index) => Object.entries(takes[index].members ?? {}))
        .filter(([name, index]) => {
          const { escapes, holds } = takes[index];
          const gives = groups[position].attributes.get(name)?.result.gives ?? Gives.foreign;
          return (escapes || holds) && !(gives & Gives.foreign) && !(holds && gives & Gives.held);
        })
        .map(([name]) => `${owner}.${name}`),
    );
    expect(lost).toEqual([]);
  });

  test('chunks come back from a reader, and reasons from a signal', () => {
    expect(argument(group('network').operations.get('enqueue'), 0).streams).toBe(true);
    expect(kinds(group('network').attributes.get('value')!.result)).toContain('chunk');
    expect(argument(group('network').operations.get('abort'), 0).throws).toBe(true);
    expect(kinds(group('target').attributes.get('reason')!.result)).toContain('thrown');
  });

  test('only a body and a stream iterate asynchronously', () => {
    expect(argument(group('network').operations.get('from'), 0).isAsync).toBe(true);
    expect(argument(constructorOf('Blob'), 0).isAsync).toBeUndefined();
  });

  test('parsed JSON is data, and a URL turns into a string', () => {
    expect(kinds(group('network').operations.get('json')!.result.promise!)).toEqual(['null', 'boolean', 'number', 'string', 'data']);
    expect(kinds(group('network').operations.get('toJSON')!.result)).toEqual(['string', 'data']);
  });

  test.each(['play', 'scrollTo', 'requestPointerLock', 'webkitRequestFullscreen'])('%s gives a promise, or nothing in older browsers', (name) => {
    const { result } = operations.get(name)!;
    expect(result.promise).toBeDefined();
    expect(kinds(result)).toContain('undefined');
  });

  test("the window's top is a window, and a rectangle's is not", () => {
    expect(kinds(globalAttributes.get('top')!.result)).toContain('window');
    expect(kinds(group('rest').attributes.get('top')!.result)).not.toContain('window');
  });

  test('a prefixed name acts as the plain one does', () => {
    expect(globalOperations.get('mozRequestAnimationFrame')).toEqual(globalOperations.get('requestAnimationFrame'));
  });
});
