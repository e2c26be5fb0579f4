import fs from 'node:fs';
import path from 'node:path';
import { decodeUrl } from '../../finished/source-map.ts';
import { contains } from '../../report/published.ts';
import { REQUIRED_ENDINGS } from './follow.ts';
import type { Mention } from './references.ts';

/** The files in the bundle's folder. It may be a whole project, so a subfolder is read only when some path leads there. */
export class Folder {
  readonly root: string;
  readonly #out: string | undefined;
  readonly #listings = new Map<string, Map<string, 'file' | 'folder' | 'link'>>();

  constructor(root: string, out: string | undefined) {
    this.root = root;
    this.#out = out;
  }

  /** What `folder` holds, but for the output folder. A `'link'` leads to a folder, and is not entered. */
  list(folder: string): ReadonlyMap<string, 'file' | 'folder' | 'link'> {
    let listing = this.#listings.get(folder);
    if (listing) return listing;
    this.#listings.set(folder, (listing = new Map()));
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      const target = !entry.isSymbolicLink() ? entry : fs.existsSync(file) ? fs.statSync(file) : undefined;
      if (target?.isFile()) listing.set(entry.name, 'file');
      else if (target?.isDirectory() && file !== this.#out)
        listing.set(entry.name, entry.isDirectory() ? 'folder' : 'link');
    }
    return listing;
  }

  /** The files at any depth. Installed packages and linked folders count as one each. */
  filesIn(folder: string, admits: (name: string) => boolean): string[] {
    return [...this.list(folder)].flatMap(([name, kind]) => {
      const file = path.join(folder, name);
      return !admits(name) ? [] : kind === 'folder' && name !== 'node_modules' ? this.filesIn(file, admits) : file;
    });
  }

  /** The files that a mention in the file `from` may stand for. */
  find({ text, mayBeFolder, ending }: Mention, from: string): string[] {
    const spelled = text.replace(/[?#].*/s, '').replaceAll('\\', '/');
    const here = path.dirname(from);
    if (ending) return this.#findStartingWith(spelled, ending, here);
    const endings = spelled.startsWith('.') ? REQUIRED_ENDINGS : [''];
    return [...new Set([spelled, decodeUrl(spelled)])].flatMap((spelling) =>
      this.#placesFor(spelling, here).flatMap((place) => {
        const files = endings
          .map((each) => path.normalize(place + each))
          .filter((file) => this.#kindOf(file) === 'file');
        const kind = mayBeFolder && !contains(place, from) ? this.#kindOf(place) : undefined;
        if (!kind || kind === 'file' || !isContent(path.basename(place)))
          return files.filter((file) => isContent(path.basename(file)));
        return [...files, ...(kind === 'link' ? [place] : this.filesIn(place, isContent))];
      }),
    );
  }

  #findStartingWith(start: string, ending: RegExp, here: string): string[] {
    if (/^\/[^/]*$/.test(start)) return this.#findStartingWith(start.slice(1), ending, this.root);
    const cut = start.lastIndexOf('/') + 1;
    const folders = cut === 0 ? [here] : this.#placesFor(start.slice(0, cut), here);
    return folders.flatMap((folder) => {
      if (this.#kindOf(folder) !== 'folder') return [];
      // Where nothing is known of a path, all the folder's own files are as much as can be guessed.
      const files =
        cut === 0
          ? [...this.list(folder)].flatMap(([name, kind]) =>
              kind === 'file' && isContent(name) ? path.join(folder, name) : [],
            )
          : this.filesIn(folder, isContent);
      return files.filter((file) => path.relative(folder, file).startsWith(start.slice(cut)) && ending.test(file));
    });
  }

  // The folder may be served under any address, and the program may be started in any folder.
  //   '/app/assets/logo.svg'  =>  app/assets/logo.svg, assets/logo.svg, logo.svg
  #placesFor(spelled: string, here: string): string[] {
    if (/^\.\.?(?:\/|$)/.test(spelled))
      return [...new Set([here, this.root])].map((base) => path.resolve(base, spelled));
    const steps = spelled.split('/').filter(Boolean);
    return [...new Set([here, this.root])].flatMap((base) =>
      steps.flatMap((step, index) => (this.list(base).has(step) ? path.join(base, ...steps.slice(index)) : [])),
    );
  }

  #kindOf(file: string): 'file' | 'folder' | 'link' | undefined {
    if (file === this.root) return 'folder';
    const folder = path.dirname(file);
    const kind = contains(this.root, file) ? this.#kindOf(folder) : undefined;
    return kind && kind !== 'file' ? this.list(folder).get(path.basename(file)) : undefined;
  }
}

/** A library that spells `.env` or `node_modules` must not have them published. */
export const isContent = (name: string): boolean => !name.startsWith('.') && name !== 'node_modules';
