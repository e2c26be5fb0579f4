// Bundles the report's page, with the treemap library in it, into one file that the plugin fills with a report.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** @param {string} file */
const inProject = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
/** @param {string} file */
const read = (file) => fs.readFileSync(inProject(file), 'utf8').replaceAll('\r\n', '\n');
/** @param {string} text */
const digest = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const lib = { entry: inProject('src/report/page/main.ts'), formats: [/** @type {const} */ ('iife')], name: 'page' };
const [{ output }] = /** @type {any} */ (
  await build({ configFile: false, logLevel: 'warn', publicDir: false, build: { write: false, lib } })
);
const script = `/* This script includes d3-hierarchy.\n\n${read('node_modules/d3-hierarchy/LICENSE')}*/\n${output[0].code}`;
const style = read('src/report/page/base.css') + read('src/report/page/report.css');

const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src ${digest(script)}; style-src ${digest(style)}">
<title>enum-shake report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
<body>
<noscript>This page needs JavaScript. The same data is in report.json.</noscript>
<script id="report" type="application/json">{{report}}</script>
<script>${script}</script>
</html>
`;

// A build that is running at the same time must not read half a page.
const target = inProject('dist/report/page.html');
fs.mkdirSync(inProject('dist/report'), { recursive: true });
fs.writeFileSync(`${target}.${process.pid}`, page);
fs.renameSync(`${target}.${process.pid}`, target);
