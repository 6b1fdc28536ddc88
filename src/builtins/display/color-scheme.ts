// `:colorscheme`, and what a change of 'background' does to the colours.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { globInFolders } from '../../files/glob.ts';
import { tailOf } from '../../editor/files/paths.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { toText } from '../../vimscript/convert.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Command } from '../../interpreter/command.ts';
import { sourceFile } from '../../interpreter/script/source.ts';
import { applyDefaultColors } from './highlight-settings.ts';

class SchemeLoading {
  /** A scheme sets 'background', which must not load it again. */
  isUnderWay = false;
}

function schemeFiles(editor: Editor, name: Bytes): Bytes[] {
  const { runtimepath, packpath } = editor.options;
  return [
    ...globInFolders(editor, runtimepath, `colors/${name}.vim`),
    ...['start', 'opt'].flatMap((kind) => globInFolders(editor, packpath, `pack/*/${kind}/*/colors/${name}.vim`)),
  ];
}

export const schemeNames = (editor: Editor): Bytes[] => [
  ...new Set(schemeFiles(editor, '*').map((path) => tailOf(path).slice(0, -'.vim'.length))),
];

/** False when there is no such scheme. */
function loadScheme(editor: Editor, name: Bytes): boolean {
  const loading = editor.state.get(SchemeLoading);
  if (loading.isUnderWay) return true;
  const subject = { match: name, file: editor.buffer.name };
  loading.isUnderWay = true;
  try {
    fire(editor, 'ColorSchemePre', subject);
    const [path] = schemeFiles(editor, name);
    if (path === undefined) return false;
    sourceFile(editor, path);
    fire(editor, 'ColorScheme', subject);
    return true;
  } finally {
    loading.isUnderWay = false;
  }
}

export function followBackground(editor: Editor): void {
  watchOptions(editor, ['background'], ({ value, old }) => {
    const name = editor.variables.get('colors_name');
    if (value === old) return;
    const isReloaded =
      name !== undefined && !editor.state.get(SchemeLoading).isUnderWay && loadScheme(editor, toText(name));
    if (isReloaded && editor.options.background === value) return;
    // A scheme that insists on its own background gives way.
    if (isReloaded) editor.variables.delete('colors_name');
    editor.options.background = String(value);
    applyDefaultColors(editor);
  });
}

export const COLOR_SCHEME_COMMAND: Command = {
  name: 'colo[rscheme]',
  help: 'load a colour scheme, or name the present one',
  arg: 'optional',
  complete: 'color',
  run({ arg }, editor) {
    if (arg === '') editor.messages.show(toText(editor.variables.get('colors_name') ?? 'default'), undefined, 'plain');
    else if (!loadScheme(editor, arg)) fail(E.cannotFindColorScheme(arg));
  },
};
