import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { vi } from 'vitest';
import { env } from './environment.ts';

const HOST = '127.0.0.1';

async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs a server's command in `folder` for as long as `use` takes. */
export async function whileServing<Result>(
  folder: string,
  commandFor: (port: number) => string[],
  use: (origin: string) => Promise<Result>,
): Promise<Result> {
  const port = await freePort();
  const [command, ...args] = commandFor(port);
  const server = spawn(command, args, {
    cwd: folder,
    env: { ...env, HOST, PORT: `${port}`, NODE_ENV: 'production' },
    // A package's command may start the real server as a child, which must end with it.
    detached: true,
  });
  const closed = once(server, 'close');
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  const origin = `http://${HOST}:${port}`;
  try {
    await vi.waitFor(() => fetch(origin, { method: 'HEAD' }), { timeout: 60_000, interval: 200 });
    return await use(origin);
  } catch (cause) {
    throw new Error(`The server in ${folder} printed:\n${log}`, { cause });
  } finally {
    if (server.exitCode === null) process.kill(-server.pid!, 'SIGKILL');
    await closed;
  }
}
