import mdx from '@astrojs/mdx';
import node from '@astrojs/node';
import { enumShake } from 'enum-shake';

export default {
  adapter: node({ mode: 'standalone' }),
  integrations: [mdx()],
  vite: { plugins: [enumShake()], resolve: { noExternal: ['decimal.js', 'luxon'] } },
};
