// The worker thread that runs programs, each in a new realm. It answers with the lines that the program printed.
import { setImmediate as settle } from 'node:timers/promises';
import { types } from 'node:util';
import vm from 'node:vm';
import { parentPort } from 'node:worker_threads';
import { createOutside } from './outside.js';

const outsideScript = new vm.Script(`'use strict'; (${createOutside})`);
const platform = { AbortSignal, CustomEvent, Event, EventTarget, URLSearchParams, queueMicrotask, structuredClone };

let lines = [];

/** What a console shows, without the names of classes and functions. It runs none of the program's code. */
function show(value, depth = 3) {
  if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value);
  if (depth === 0 || types.isProxy(value)) return typeof value;
  const contents = types.isMap(value) ? [...Map.prototype.entries.call(value)].map((entry) => show(entry, depth)) : [];
  const members = Object.keys(value).map((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    return `${key}: ${'value' in descriptor ? show(descriptor.value, depth - 1) : 'accessor'}`;
  });
  return `${typeof value} {${[...contents, ...members].join(', ')}}`;
}

function log(...values) {
  lines.push(values[0] === '%s' ? String(values[1]) : values.map((value) => show(value)).join(' '));
}

function uncaught(error) {
  if (!types.isNativeError(error)) return lines.push(`uncaught ${show(error)}`);
  // What follows `//` explains a difference, and is not compared.
  lines.push(`uncaught ${error.name} // ${Object.getOwnPropertyDescriptor(error, 'message')?.value}`);
}

function loadModules(files, context, external, tasks) {
  const modules = new Map();
  const create = (specifier) => {
    if (specifier === 'external') {
      const module = new vm.SyntheticModule(
        Object.keys(external),
        () => Object.entries(external).forEach((entry) => module.setExport(...entry)),
        { context },
      );
      return module;
    }
    // A task of its own, so that the order of events does not depend on how many imports are left.
    const importModuleDynamically = (lazy) =>
      new Promise((resolve, reject) => tasks.push(() => void load(lazy).then(resolve, reject)));
    return new vm.SourceTextModule(sourceOf(files, specifier), { context, importModuleDynamically });
  };
  const find = (specifier) => modules.get(specifier) ?? modules.set(specifier, create(specifier)).get(specifier);
  const load = async (specifier) => {
    const module = find(specifier);
    if (module.status === 'unlinked') await module.link(find);
    await module.evaluate();
    return module;
  };
  return load('./main.js').then((module) => [module.namespace]);
}

async function loadScripts(files, context, external) {
  const modules = new Map([['external', { exports: external }]]);
  const require = (specifier) => {
    if (!modules.has(specifier)) {
      const module = vm.runInContext('({ exports: {} })', context);
      modules.set(specifier, module);
      vm.compileFunction(sourceOf(files, specifier), ['module', 'exports', 'require'], { parsingContext: context })(
        module,
        module.exports,
        require,
      );
    }
    return modules.get(specifier).exports;
  };
  return [require('./main.js')];
}

function sourceOf(files, specifier) {
  const code = files[specifier.slice(2)];
  if (code === undefined) throw new ReferenceError(`There is no chunk ${specifier}.`);
  return code;
}

async function run({ format, files }) {
  lines = [];
  const tasks = [];
  const setTimeout = (action, _delay, ...values) => tasks.push(() => action(...values));
  const context = vm.createContext({ ...platform, console: { log }, setTimeout });
  const external = outsideScript.runInContext(context)((line) => void lines.push(line));
  const useFromOutside = ([exported]) =>
    tasks.push(() =>
      [...Object.values(exported), context.exposed ?? 'end'].forEach((value) => external.explore(value, 3)),
    );
  (format === 'es' ? loadModules : loadScripts)(files, context, external, tasks).then(useFromOutside, uncaught);
  for (await settle(); tasks.length > 0; await settle()) {
    try {
      tasks.shift()();
    } catch (error) {
      uncaught(error);
    }
  }
  return lines;
}

process.on('uncaughtException', uncaught).on('unhandledRejection', uncaught);
parentPort.on('message', async (program) => parentPort.postMessage(await run(program)));
