import { reactRouter } from '@react-router/dev/vite';
import { enumShake } from 'enum-shake';

export default { plugins: [reactRouter(), enumShake()], ssr: { noExternal: ['decimal.js', 'luxon'] } };
