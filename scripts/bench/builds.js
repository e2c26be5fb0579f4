import path from 'node:path';
import { prepareApp } from '../../playground/tools/apps.js';
import { buildApp, readScripts } from '../../playground/tools/build.js';
import { importBuilt } from '../../playground/tools/built.js';
import { saving } from '../../playground/tools/sizes.js';
import { captureChunks } from './capture.js';
import { copiesOf } from './copies.js';

/**
 * Builds an app without and with the plugin. Meant for a fresh process, where the plugin runs cold.
 * @param {import('./timing.js').Subject} subject
 * @param {string} out
 */
export async function timeBuilds({ app, copies }, out) {
  const { enumShake } = await importBuilt('index.js');
  const root = prepareApp(app, out);
  const outDir = path.join(out, 'bench', app);
  /** @param {import('vite').PluginOption} [plugin] */
  async function build(plugin) {
    const result = await buildApp(root, outDir, [copies > 1 && copiesOf(root, copies), plugin]);
    return { ...result, bytes: Buffer.byteLength(readScripts(outDir).join('')) };
  }

  /** @type {import('../../src/syntax/bundle.ts').ChunkSource[]} */
  const chunks = [];
  await build(captureChunks(chunks)); // also warms Vite and the file cache, so that the two timed builds compare
  const plain = await build();
  const shaken = await build(enumShake());
  return {
    chunks,
    buildMs: plain.ms,
    addedMs: shaken.ms - plain.ms,
    saved: saving(plain.bytes, shaken.bytes),
    warnings: shaken.warnings,
  };
}
