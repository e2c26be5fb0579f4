#!/usr/bin/env node
import { runCommand } from './command.ts';

// `enum-shake why 'Scene.*' | head` closes the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
process.exitCode = await runCommand(process.argv.slice(2));
