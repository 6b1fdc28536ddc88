// Menus, as far as a terminal has them: `:emenu`, the right-click menu and the window toolbar.
import { addCompletion } from '../../interpreter/completions.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { fire } from '../../editor/events/autocommands.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import { lastArgumentStart } from '../../builtins/input/completion/argument-kinds.ts';
import { Decorations } from '../../screen/decorations.ts';
import type { Cell } from '../../screen/grid.ts';
import { revealCursor } from '../../screen/scroll.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { describeKeys, MENU_COMMANDS } from './commands.ts';
import { displayName, type Menu, Menus, rootFor, splitPath } from './menu.ts';
import { drawToolbar, executeMenu, presentMode, showMenu } from './using.ts';

export { clickToolbar } from './using.ts';

const MODES_BY_LETTER: Readonly<Record<string, string>> = {
  '': 'nvso',
  '!': 'ic',
  a: 'nvsoic',
  v: 'vs',
  x: 'v',
  t: 'h',
  tl: 't',
};
const LETTERS_BY_MODES: Readonly<Record<string, string>> = { nvso: ' ', ic: '!', nvsoic: 'a' };

export function showContextMenu(editor: Editor, cell: Cell): void {
  const { root } = editor.state.get(Menus);
  fire(editor, 'MenuPopup', { match: presentMode(editor) });
  const menu = root.child('PopUp');
  if (menu) showMenu(editor, menu, cell);
}

function popUp({ arg, bang }: CommandArguments, editor: Editor): void {
  const path = splitPath(arg);
  const menu = rootFor(editor, path).find(path) ?? fail(E.menuNamesNotFound);
  if (menu.children.length === 0) fail(E.menuPathNeedsSubmenu);
  const { window } = editor;
  const { row, column } = revealCursor(window).cursorPlace();
  showMenu(
    editor,
    menu,
    bang
      ? editor.state.get(Events).mouse
      : { row: window.row + window.toolbarHeight + row, column: window.column + column },
  );
}

function describeModes(menu: Menu): Bytes {
  const modes = [...'nvsoict'].filter((mode) => menu.hasMode(mode)).join('');
  return LETTERS_BY_MODES[modes] ?? modes.replace(/vs|v|t/g, (found) => ({ vs: 'v', v: 'x' })[found] ?? 'tl');
}

function describeMenu([name, letter = '']: Value[], editor: Editor): Value {
  const path = splitPath(toText(name));
  const modes = MODES_BY_LETTER[toText(letter)] ?? toText(letter);
  const menu = rootFor(editor, path).find(path);
  if (!menu || (path.length > 0 && !menu.hasMode(modes))) return new VimDict();
  const submenus =
    menu.children.length > 0 || path.length === 0
      ? listOf(
          menu.children.filter((child) => path.length > 0 || !child.isHidden).map((child) => displayName(child.name)),
        )
      : undefined;
  if (path.length === 0) return dictOf({ submenus });
  const action = [...modes].flatMap((mode) => menu.actions.get(mode) ?? []).at(0);
  return dictOf({
    name: menu.name,
    display: displayName(menu.name),
    accel: menu.name.split('\t').at(1),
    priority: menu.priority,
    modes: describeModes(menu),
    shortcut: /&([^&])/.exec(menu.name.replaceAll('&&', ''))?.[1] ?? '',
    submenus,
    ...(action && {
      rhs: describeKeys(action.keys),
      noremenu: action.remap === 'none',
      script: action.remap === 'script',
      silent: action.silent,
      enabled: action.isEnabled,
    }),
  });
}

/** `:popup` takes only sub-menus; for the other commands those end with a dot. */
function completeMenu(editor: Editor, before: Bytes, command: string): Bytes[] {
  const path = splitPath(before.slice(lastArgumentStart(before)));
  const items = rootFor(editor, path).find(path)?.children ?? [];
  const offered = items.filter((item) => !item.isSeparator && !item.isHidden && (command !== 'popup' || !item.isItem));
  return offered.map(
    (item) => displayName(item.name).replace(/[. \\]/g, '\\$&') + (item.isItem || command === 'popup' ? '' : '.'),
  );
}

const SYNTAX = { arg: 'required', bar: 'noComment', complete: 'menu' } as const;

const COMMANDS: readonly Command[] = [
  { name: 'em[enu]', help: 'run a menu item', ...SYNTAX, range: 'line', run: executeMenu },
  {
    name: 'popu[p]',
    help: 'show a menu at the cursor, or with ! at the mouse pointer',
    ...SYNTAX,
    bang: true,
    run: popUp,
  },
];

const MENU_INFO: Builtin<Editor> = {
  name: 'menu_info',
  signature: '(name: string, mode?: string): dict',
  help: 'describe a menu or a menu item',
  onError: () => new VimDict(),
  run: describeMenu,
};

export function installMenus(editor: Editor): void {
  editor.state.get(Decorations).toolbars.add(drawToolbar);
  addCommands(editor, [...MENU_COMMANDS, ...COMMANDS]);
  addFunctions(editor, [MENU_INFO]);
  addFeatures(editor, 'menu');
  addCompletion(
    editor,
    'menu',
    (lead, arg, command) => completeMenu(editor, arg.slice(0, arg.length - lead.length), command),
    { ordered: true },
  );
}
