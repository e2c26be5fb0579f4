import { enumShake } from 'enum-shake';

export default defineNuxtConfig({
  compatibilityDate: '2026-12-01',
  telemetry: false,
  devtools: { enabled: false },
  vite: { plugins: [enumShake()] },
  $production: { nitro: { noExternals: true, rollupConfig: { plugins: [enumShake()] } } },
});
