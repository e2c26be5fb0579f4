import { defineConfig } from 'vitest/config';

// This file also keeps vitest from loading vite.config.ts, which builds the tour.
export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: '100%',
    // Many tests run a bundler or a browser. These limits only end a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
