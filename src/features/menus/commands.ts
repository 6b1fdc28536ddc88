// Defining, listing and removing menus.
import type { Editor } from '../../editor/editor.ts';
import { placeWindows } from '../../workspace/splits/measure.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import type { Bytes } from '../../base/bytes.ts';
import { toLower } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { keyName, parseKeys, splitKeys } from '../../base/keys.ts';
import { displayName, type Menu, MENU_MODES, type MenuAction, Menus, rootFor, splitPath, toolbarOf } from './menu.ts';

const ARGUMENTS =
  /^((?:<(?:script|silent|special)>\s*)*)(?:icon=(?:\\[^]|\S)*\s*)?(?:([\d.]+)\s+)?(?:(enable|disable)\s+)?((?:[\\\x16][^]|[^ \t])*)[ \t]*([^]*)$/;

/** The letters that start the commands' names, their modes, and their shortest forms. */
const FAMILIES: readonly (readonly [modes: string, menu: string, noremenu: string, unmenu: string])[] = [
  ['nvso', 'me[nu]', 'noreme[nu]', 'unme[nu]'],
  ['nvsoic', 'am[enu]', 'an[oremenu]', 'aun[menu]'],
  ['n', 'nme[nu]', 'nnoreme[nu]', 'nunme[nu]'],
  ['vs', 'vme[nu]', 'vnoreme[nu]', 'vunme[nu]'],
  ['v', 'xme[nu]', 'xnoreme[nu]', 'xunme[nu]'],
  ['s', 'sme[nu]', 'snoreme[nu]', 'sunme[nu]'],
  ['o', 'ome[nu]', 'onoreme[nu]', 'ounme[nu]'],
  ['i', 'ime[nu]', 'inoreme[nu]', 'iunme[nu]'],
  ['c', 'cme[nu]', 'cnoreme[nu]', 'cunme[nu]'],
  ['t', 'tlm[enu]', 'tln[oremenu]', 'tlu[nmenu]'],
];

export const describeKeys = (keys: Bytes): Bytes =>
  keys === ''
    ? '<Nop>'
    : splitKeys(keys)
        .map((key) => (/^[ -~]$/.test(key) ? key : keyName(key)))
        .join('');

/** `:amenu` leaves the mode first, and goes back to it afterwards. */
function inAnyMode(keys: Bytes, mode: string): Bytes {
  if (mode === 'n' || keys === '' || keys.startsWith(parseKeys('<Cmd>'))) return keys;
  return mode === 'i' ? `\x1c\x0f${keys}` : `\x03${keys}\x1c\x07`;
}

function describeAction(mode: string, { remap, silent, isEnabled, keys }: MenuAction): Bytes {
  const flags = { all: ' ', none: '*', script: '&' }[remap] + (silent ? 's' : ' ') + (isEnabled ? ' ' : '-');
  return `${{ h: 't', t: 'tl' }[mode] ?? mode}${flags} ${describeKeys(keys)}`;
}

function listMenus({ messages }: Editor, top: Menu, modes: string): void {
  messages.line('--- Menus ---', 'Title');
  top.each((menu, level) => {
    const indent = '  '.repeat(Math.max(0, top.name === '' ? level - 1 : level));
    if (menu.name === '' || !menu.hasMode(modes)) return;
    messages.line(`${indent}${menu.priority} `);
    messages.append(messages.printable(menu.name), 'Directory');
    for (const mode of MENU_MODES) {
      const action = modes.includes(mode) && menu.actions.get(mode);
      if (action) messages.line(`${indent}    ${describeAction(mode, action)}`);
    }
  });
}

function needInModes(editor: Editor, path: readonly Bytes[], modes: string): Menu {
  const menu = rootFor(editor, path).need(path);
  return path.length === 0 || menu.hasMode(modes) ? menu : fail(E.menuInAnotherMode);
}

/** With `<` in 'cpoptions', key names are read only after `<special>`. */
function readKeys({ options, origin }: Editor, rhs: Bytes, flags: Bytes): Bytes {
  if (/^<nop>$/i.test(rhs)) return '';
  if (options.cpoptions.includes('<') && !flags.includes('special')) return rhs;
  return parseKeys(rhs.replace(/<SID>/gi, `<SNR>${origin.scriptId}_`));
}

function fitToolbar({ window, tab }: Editor): void {
  window.toolbarHeight = Number(toolbarOf(window).length > 0);
  placeWindows(tab);
}

function translated(editor: Editor, name: Bytes): Bytes[] {
  const { translations } = editor.state.get(Menus);
  return splitPath(name).map((part) => translations.get(toLower(displayName(part))) ?? part);
}

function define(call: CommandArguments, editor: Editor, modes: string, remap: MenuAction['remap']): void {
  const [, flags, priorities = '', ability, name, rhs] = ARGUMENTS.exec(call.arg) ?? [];
  const path = translated(editor, name);
  const root = rootFor(editor, path);
  if (name.startsWith('.')) fail(E.badArgument(name));
  if (ability) {
    const chosen = root.need(path.filter((part) => part !== '*'));
    return chosen.each(({ actions }) =>
      actions.forEach((action, mode) => modes.includes(mode) && (action.isEnabled = ability === 'enable')),
    );
  }
  if (rhs === '') return listMenus(editor, needInModes(editor, path, modes), modes);
  if (path.length < 2 && displayName(path[0]) !== '' && !root.find(path)) fail(E.itemInMenuBar);
  const item = root.make(
    path,
    priorities === '' ? [call.addresses > 0 ? call.last : 0] : priorities.split('.').map(Number),
  );
  const keys = modes === 'h' ? rhs : readKeys(editor, rhs, flags);
  const traits = {
    remap: flags.includes('script') ? 'script' : remap,
    silent: flags.includes('silent'),
    isEnabled: true,
  } as const;
  for (const mode of modes)
    item.actions.set(mode, { keys: call.name.startsWith('a') ? inAnyMode(keys, mode) : keys, ...traits });
  fitToolbar(editor);
}

function remove({ arg }: CommandArguments, editor: Editor, modes: string): void {
  const [, , , , name, rest] = ARGUMENTS.exec(arg) ?? [];
  const path = name === '*' ? [] : translated(editor, name);
  const root = rootFor(editor, path);
  if (rest !== '') fail(E.trailingText(rest));
  needInModes(editor, path, modes).each(({ actions }) => [...modes].forEach((mode) => actions.delete(mode)));
  root.prune();
  fitToolbar(editor);
}

function translate({ arg }: CommandArguments, editor: Editor): void {
  const { translations } = editor.state.get(Menus);
  if (arg === 'clear') return translations.clear();
  const [from, to] = (arg.match(/(?:\\[^]|[^ \t])+/g) ?? []).map((name) => splitPath(name).join('.'));
  translations.set(toLower(displayName(from ?? '')), to ?? fail(E.invalidArgument));
}

const SYNTAX = { range: 'number', zero: true, arg: 'optional', bar: 'noComment', complete: 'menu' } as const;

export const MENU_COMMANDS: readonly Command[] = [
  ...FAMILIES.flatMap(([own, menu, noremenu, unmenu]): Command[] => {
    const syntax = { ...SYNTAX, bang: own === 'nvso' };
    const modes = ({ bang }: CommandArguments): string => (bang ? 'ic' : own);
    return [
      {
        name: menu,
        help: 'define or list menu items',
        ...syntax,
        run: (call, editor) => define(call, editor, modes(call), 'all'),
      },
      {
        name: noremenu,
        help: 'define a menu item whose keys are not mapped',
        ...syntax,
        run: (call, editor) => define(call, editor, modes(call), 'none'),
      },
      { name: unmenu, help: 'remove menu items', ...syntax, run: (call, editor) => remove(call, editor, modes(call)) },
    ];
  }),
  {
    name: 'tm[enu]',
    help: 'define or list the tips of menu items',
    ...SYNTAX,
    run: (call, editor) => define(call, editor, 'h', 'all'),
  },
  {
    name: 'tu[nmenu]',
    help: 'remove the tips of menu items',
    ...SYNTAX,
    run: (call, editor) => remove(call, editor, 'h'),
  },
  { name: 'menut[ranslate]', help: 'give a menu another name', arg: 'optional', bar: 'noComment', run: translate },
];
