import { defineConfig } from 'vite';
import { enumShake } from './src/index.ts';

// `npx vite build` builds the tour. In your own project, import from 'enum-shake'.
export default defineConfig({
  root: 'playground/apps/tour',
  plugins: [enumShake()],
  build: { outDir: '../../out/tour', emptyOutDir: true },
});
