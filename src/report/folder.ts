import fs from 'node:fs';
import path from 'node:path';
import type { Message } from '../message.ts';
import type { Description } from './explain.ts';
import { FORMAT_VERSION, HTML_FILE, JSON_FILE, type OutputReport, type Report } from './format.ts';
import { renderPage } from './html.ts';
import * as messages from './messages.ts';
import { refusalOf, type Publishing } from './published.ts';

/** Tells one output from another, and from itself in an earlier build. */
export interface Origin extends Publishing {
  readonly isWorker: boolean;
  readonly dir: string | undefined;
  readonly file: string | undefined;
  /** The ids of its entry modules. */
  readonly entries: readonly string[];
}

// Workers, environments and the configs of one Rollup run each have a plugin of their own, and share only the process.
const entriesByFolder = new Map<string, Map<string, OutputReport>>();

/** Adds an output to the folder's report, in place of its earlier build, and writes the report. */
export function publish(
  given: string,
  origin: Origin,
  description: Description,
): { isWritten: boolean; message: Message } {
  const folder = path.resolve(origin.root, given);
  const refusal = refusalOf(given, origin, messages.reportInOutput(given));
  if (refusal) return { isWritten: false, message: refusal };

  const entries = entriesByFolder.get(folder) ?? new Map<string, OutputReport>();
  entriesByFolder.set(folder, entries);
  const { isWorker } = origin;
  const target = path.resolve(origin.file ?? origin.dir ?? origin.root);
  const { name, ...rest } = description;
  // Workers from two folders can have the same name.
  const key = JSON.stringify([target, name, isWorker && origin.entries]);
  entries.set(key, { name, isWorker, ...rest });

  try {
    write(folder, { formatVersion: FORMAT_VERSION, name: projectName(origin.root), outputs: inOrder([...entries]) });
  } catch (error) {
    return { isWritten: false, message: messages.reportUnwritable(given, (error as Error).message) };
  }
  return {
    isWritten: true,
    message: messages.reportWritten(path.relative(process.cwd(), path.join(folder, HTML_FILE))),
  };
}

function projectName(root: string): string {
  try {
    const { name } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
    if (name && typeof name === 'string') return name;
  } catch {
    // Vite's root need not be a package.
  }
  return path.basename(root);
}

/** The same build gives the same report, in whatever order its outputs finish. Names are made unique. */
function inOrder(entries: readonly [string, OutputReport][]): OutputReport[] {
  const sorted = entries.toSorted(
    ([leftKey, left], [rightKey, right]) =>
      Number(left.isWorker) - Number(right.isWorker) || (leftKey < rightKey ? -1 : 1),
  );
  const counts = new Map<string, number>();
  return sorted.map(([, report]) => {
    const count = (counts.get(report.name) ?? 0) + 1;
    counts.set(report.name, count);
    return count === 1 ? report : { ...report, name: `${report.name} #${count}` };
  });
}

function write(folder: string, report: Report): void {
  const json = Buffer.from(`${JSON.stringify(report)}\n`);
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of [
    [JSON_FILE, json],
    [HTML_FILE, renderPage(json)],
  ] as const) {
    // Someone may be reading the last report while a watcher writes the next.
    const draft = path.join(folder, `.${name}.${process.pid}`);
    try {
      fs.writeFileSync(draft, bytes);
      fs.renameSync(draft, path.join(folder, name));
    } finally {
      fs.rmSync(draft, { force: true });
    }
  }
}
