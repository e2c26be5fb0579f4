import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { projectFolder } from './paths.js';

/**
 * A module of the built plugin. The path is computed so that type checking needs no build.
 * @param {string} file
 */
export function importBuilt(file) {
  return import(pathToFileURL(path.join(projectFolder, 'dist', file)).href);
}
