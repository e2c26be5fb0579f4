import { test } from 'vitest';
import { expectToInstallAndShake, type Pairing } from './install.ts';

// install.slow.ts tries every pair.
test.for<Pairing>([
  ['the tarball', 'Vite 5'],
  ['the tarball', 'Vite 8'],
  ['the tarball', 'esbuild alone'],
  ['a git URL', 'Vite 8'],
])('installed from %s beside %s, it shakes a program', { timeout: 360_000 }, expectToInstallAndShake);
