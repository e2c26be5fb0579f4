import { defineConfig } from 'vitest/config';

// Every framework checks this too, each with an error of its own.
if (Number.parseInt(process.versions.node) < 22)
  throw new Error(
    `The frameworks need Node 22.23 or newer, and this is ${process.version}. Run this command with a newer Node.`,
  );

// The tests that take too long for `npm test`.
export default defineConfig({
  test: {
    include: ['test/**/*.slow.ts'],
    maxWorkers: 1,
    // These limits only end a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
