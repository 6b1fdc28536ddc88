// Where tvim keeps what it knows about files: in the XDG state folder, for the user's eyes only.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { homeFolder, joinPath } from '../editor/files/paths.ts';

export const PRIVATE_FILE = 0o600;
export const PRIVATE_FOLDER = 0o700;

/** Leaves room for an ending within the 255 bytes that a name may have. */
const LONGEST_NAME = 200;

const XDG_DEFAULTS = { XDG_CONFIG_HOME: '.config', XDG_STATE_HOME: '.local/state' };

/** tvim's part of a base folder. A relative value is ignored: any folder that is entered could supply a vimrc. */
export function xdgFolder(editor: Editor, variable: keyof typeof XDG_DEFAULTS): Bytes {
  const base = editor.host.env.get(variable);
  return joinPath(base?.startsWith('/') ? base : joinPath(homeFolder(editor) || '/', XDG_DEFAULTS[variable]), 'tvim');
}

/** The folder need not exist yet. */
export const statePath = (editor: Editor, name: Bytes): Bytes => `${xdgFolder(editor, 'XDG_STATE_HOME')}/${name}`;

/** A full path as one file name, with `%` for each slash. A long one keeps its end, and a hash of the whole. */
export function flatName(path: Bytes): Bytes {
  const flat = path.replaceAll('/', '%');
  if (flat.length <= LONGEST_NAME) return flat;
  let hash = 0x811c9dc5;
  for (let at = 0; at < path.length; at++) hash = Math.imul(hash ^ path.charCodeAt(at), 0x1000193);
  return `${(hash >>> 0).toString(16)}%${flat.slice(-LONGEST_NAME).replace(/^[\x80-\xbf]+/, '')}`;
}

/** Memory-backed folders, and the temporary ones of pass, gopass, passage, sops and 1Password. */
const SECRET_PLACES = /^\/dev\/shm\/|\/(pass|passage)\.[^/]{6,}\/[^/]*$|\/(gopass|sops|op)-[^/]*\d[^/]*\/[^/]*$/;

/** Nothing at all is kept about such a file. */
export const isInSecretPlace = (path: Bytes): boolean => SECRET_PLACES.test(path);
