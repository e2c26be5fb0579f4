import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const digest = (text: string | Buffer): string => createHash('sha256').update(text).digest('hex').slice(0, 16);
const ABANDONED_MS = 300_000;

/** Installs a folder's packages unless they match its lock file. Test files that start together take turns. */
export async function installPackages(folder: string): Promise<void> {
  const stamp = path.join(
    folder,
    'node_modules',
    `.installed-${digest(fs.readFileSync(path.join(folder, 'package-lock.json')))}`,
  );
  const turn = path.join(os.tmpdir(), `enum-shake-install-${digest(folder)}`);
  while (!fs.existsSync(stamp)) {
    try {
      fs.mkdirSync(turn);
    } catch {
      const since = fs.statSync(turn, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - since > ABANDONED_MS) fs.rmSync(turn, { recursive: true, force: true });
      await sleep(250);
      continue;
    }
    try {
      if (fs.existsSync(stamp)) return;
      execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'pipe' });
      fs.writeFileSync(stamp, '');
    } finally {
      fs.rmdirSync(turn);
    }
  }
}
