import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';

const thisFile = fileURLToPath(import.meta.url);

// Every app must build within this heap, whatever the machine's default is.
const execArgv = ['--max-old-space-size=2048'];

/**
 * Calls a module's export in a new Node process. The arguments and the result must be cloneable.
 * @param {string} moduleUrl
 * @param {string} name
 * @param {unknown[]} args
 * @param {AbortSignal} [signal] Ends the process. The call fails once it is gone, so nothing is written after that.
 * @returns {Promise<any>}
 */
export function callInFreshProcess(moduleUrl, name, args, signal) {
  return new Promise((resolve, reject) => {
    const child = fork(thisFile, {
      execArgv,
      signal,
      // A handler of SIGTERM, as the bundler sets one, waits for the analysis to end.
      killSignal: 'SIGKILL',
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let stderr = '';
    /** @type {{ result?: unknown, error?: string } | undefined} */
    let reply;
    child.stderr?.setEncoding('utf8').on('data', (text) => (stderr += text));
    child.on('message', (message) => (reply = /** @type {typeof reply} */ (message)));
    child.on('error', (error) => signal?.aborted || reject(error));
    child.on('close', (code, endedBy) => {
      if (reply && reply.error === undefined) return resolve(reply.result);
      const crash =
        /^FATAL ERROR.*/m.exec(stderr)?.[0] ?? `The process ended with ${endedBy ?? `code ${code}`}.\n${stderr}`;
      reject(new Error(stripVTControlCharacters(reply?.error ?? crash).trim()));
    });
    child.send({ moduleUrl, name, args });
  });
}

/**
 * A bundler's error names its file. One that the plugin throws as it loads has that only in its stack.
 * @param {any} error
 */
function describe(error) {
  const message = String(error?.message ?? error);
  const frame = /^\s+at .*[\\/]dist[\\/].*/m.exec(String(error?.stack).replaceAll(/.*node_modules.*/g, ''))?.[0];
  return frame && !message.includes(frame) ? `${message}\n${frame}` : message;
}

if (process.argv[1] === thisFile) {
  process.once(
    'message',
    async (/** @type {{ moduleUrl: string, name: string, args: unknown[] }} */ { moduleUrl, name, args }) => {
      const reply = await import(moduleUrl)
        .then((module) => module[name](...args))
        .then(
          (result) => ({ result }),
          (error) => ({ error: describe(error) }),
        );
      process.send?.(reply, () => process.exit());
    },
  );
}
