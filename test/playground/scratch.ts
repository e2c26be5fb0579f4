import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

/** An empty folder outside the checkout, removed once the file's tests have run. */
export function scratchFolder(): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'enum-shake-')));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}
