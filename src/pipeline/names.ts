import path from 'node:path';
import type { Message } from '../message.ts';
import type { Annotations, NameSettings, NamesMode } from '../name-settings.ts';
import { MAP_FILE, writeMap } from '../names/map.ts';
import * as messages from '../names/messages.ts';
import type { Origin } from '../report/folder.ts';
import { DEFAULT_FOLDER } from '../report/format.ts';
import { refusalOf } from '../report/published.ts';
import { moduleAt, type Place } from '../syntax/bundle.ts';
import type { Options } from './options.ts';
import { showFile, showPlace, type SourceFinder } from '../source/sources.ts';

const ANONYMOUS_DEFAULT =
  /\bexport\s+default\s+(?:async\s*|abstract\s+)?(?:class\s*(?:[{<]|extends\b|implements\b)|function\s*\*?\s*[(<]|[(<]|[\w$]+\s*=>)/;

export function nameSettings(
  mode: NamesMode,
  annotations: ReadonlyMap<string, Annotations>,
  sources: SourceFinder,
  read: (id: string) => string | undefined,
): NameSettings {
  const withAnonymousDefault = new Map<string, string | undefined>();
  // Bundlers make up a name for `export default class {}`, from its file or its importer.
  const isMadeUp = (name: string, place: Place): boolean => {
    const id = moduleAt(place)?.id;
    if (id === undefined) return false;
    if (!withAnonymousDefault.has(id))
      withAnonymousDefault.set(
        id,
        [read(id)].find((source) => source && ANONYMOUS_DEFAULT.test(source)),
      );
    const source = withAnonymousDefault.get(id);
    const word = name.replaceAll('$', '\\$');
    return (
      source !== undefined &&
      !new RegExp(
        `\\b(?:class|enum|function\\s*\\*?|const|let|var)\\s*${word}(?![\\w$])|(?<![\\w$.])${word}\\s*=(?![=>])`,
      ).test(source)
    );
  };
  return {
    mode,
    annotations,
    sourceName(spelled, place) {
      const [name] = sources.ownerNames(spelled, place);
      return isMadeUp(name, place) ? 'default' : name;
    },
    showPlace: (place, word) => showPlace(sources.locate(place, word)),
  };
}

/** Writes an output's tags to the map in each report folder. Returns why that failed, if it did: the tags could never be read. */
export function publishTags(
  { reportFolders }: Options,
  origin: Origin,
  label: string,
  tagged: ReadonlyMap<string, string>,
): Message | undefined {
  const { root, isWorker, dir, file, entries } = origin;
  const output = path.resolve(dir ?? path.dirname(file ?? path.join(root, label)));
  // Workers from two folders can have the same name.
  const key = `${showFile(root, output) || '.'}: ${label}${isWorker ? `, worker ${entries.map((id) => showFile(root, id)).join(', ')}` : ''}`;
  for (const given of reportFolders.length > 0 ? reportFolders : [DEFAULT_FOLDER]) {
    const refusal = refusalOf(given, origin, messages.mapInOutput(given));
    if (refusal) return refusal;
    try {
      writeMap(path.resolve(root, given), key, tagged);
    } catch (error) {
      return messages.mapUnwritable(path.join(given, MAP_FILE), (error as Error).message);
    }
  }
  return undefined;
}
