// 'keymap': a keyboard layout, as language mappings that a runtime file lists.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { type Mapping, mappingsOf, MODE_BITS } from '../../modes/mappings.ts';
import { E, fail } from '../../base/errors.ts';
import { addCommands, type CommandArguments } from '../../interpreter/command.ts';
import { sourceRuntime } from '../../interpreter/script/runtime.ts';
import { keysOf } from '../../modes/map-notation.ts';

class Keymap {
  mappings: Mapping[] = [];
}

function unload(buffer: TextBuffer): void {
  for (const mapping of buffer.state.get(Keymap).mappings.splice(0))
    mappingsOf(buffer).remove(mapping, MODE_BITS.l, false);
}

/** Each further line of the script holds the keys to type and the text that they give. */
function loadKeymap(call: CommandArguments, editor: Editor): void {
  const { buffer, origin } = editor;
  if (editor.services.script.running().kind !== 'script') fail(E.loadkeymapOutsideScript);
  unload(buffer);
  for (let line; (line = call.nextLine()) !== undefined;) {
    const [, from, to] = /^[ \t]*([^ \t]*)[ \t]*([^ \t]*)/.exec(line) ?? [];
    if (from === '' || from[0] === '"') continue;
    if (to === '') fail(E.emptyKeymapEntry);
    const [lhs, rhs] = [from, to].map((text) => keysOf(editor, text.replace(/\\(.)/g, '\x16$1')));
    const flags = { isExpression: false, silent: false, nowait: false, isLocal: true };
    const mapping: Mapping = {
      lhs,
      fullLhs: lhs,
      rhs,
      written: to,
      modes: MODE_BITS.l,
      remap: 'none',
      origin,
      ...flags,
    };
    mappingsOf(buffer).add(mapping, false);
    buffer.state.get(Keymap).mappings.push(mapping);
  }
}

function followKeymap(buffer: TextBuffer): void {
  const { editor, options } = buffer;
  const name = options.keymap;
  const loads = (file: string): boolean => sourceRuntime(editor, `keymap/${file}.vim`, false);
  if (name === '') {
    unload(buffer);
    buffer.variables.delete('keymap_name');
  } else if (!loads(`${name}_utf-8`) && !loads(name)) fail(E.keymapFileNotFound);
  options.iminsert = name === '' ? 0 : 1;
  if (options.imsearch !== -1) options.imsearch = options.iminsert;
}

export function installKeymap(editor: Editor): void {
  addCommands(editor, [
    { name: 'loadk[eymap]', help: "read the rest of the script as the pairs of a 'keymap'", run: loadKeymap },
  ]);
  watchOptions(editor, ['keymap'], ({ buffer, scope }) => (scope === 'global' ? undefined : followKeymap(buffer)));
}
