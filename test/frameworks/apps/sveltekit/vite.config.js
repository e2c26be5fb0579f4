import adapter from '@sveltejs/adapter-node';
import { sveltekit } from '@sveltejs/kit/vite';
import { enumShake } from 'enum-shake';

export default { plugins: [sveltekit({ adapter: adapter({ precompress: false }) }), enumShake()] };
