// Writes src/models/web-data.ts, or the file given as an argument.
import { writeFileSync } from 'node:fs';
import { readModel } from './model.js';
import { printTable } from './print.js';
import { buildTable } from './table.js';

const file = process.argv[2] ?? new URL('../../src/models/web-data.ts', import.meta.url);
writeFileSync(file, printTable(buildTable(await readModel())));
