import { enumShake } from 'enum-shake';
import { VitePWA } from 'vite-plugin-pwa';

export default {
  plugins: [
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src',
      filename: 'sw.js',
      injectManifest: { buildPlugins: { vite: [enumShake()] } },
    }),
    enumShake(),
  ],
};
