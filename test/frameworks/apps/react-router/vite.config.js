import { reactRouter } from '@react-router/dev/vite';
import { enumShake } from 'enum-shake';

export default ({ command }) => ({
  plugins: [reactRouter(), enumShake()],
  ssr: command === 'build' ? { noExternal: true } : {},
});
