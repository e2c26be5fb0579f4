import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const playgroundFolder = fileURLToPath(new URL('..', import.meta.url));
export const projectFolder = path.dirname(playgroundFolder);
export const outFolder = path.join(playgroundFolder, 'out');
