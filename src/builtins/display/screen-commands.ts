// Redrawing on demand, and the message history.
import type { Editor } from '../../editor/editor.ts';
import { drawIntro } from '../../screen/intro.ts';
import { Screen } from '../../screen/screen.ts';
import { StatusLines } from '../../screen/status/status-line.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

function redraw({ bang }: CommandArguments, editor: Editor): void {
  const screen = editor.state.get(Screen);
  if (bang) screen.clear();
  screen.redraw();
  screen.flush();
}

function redrawBars(_: CommandArguments, editor: Editor): void {
  const screen = editor.state.get(Screen);
  editor.state.get(StatusLines).version++;
  if (screen.area.console.scrolled === 0 && !editor.isBatch) screen.drawWindows();
  screen.flush();
}

function showIntro(_: CommandArguments, editor: Editor): void {
  const { area } = editor.state.get(Screen);
  const { console } = area;
  area.start();
  console.grid.clearRows(0, console.grid.rows, console.blank);
  drawIntro(console.grid, editor);
  editor.messages.awaitReturn();
}

function listMessages({ arg, last, addresses }: CommandArguments, { messages, modifiers }: Editor): void {
  const { history } = messages;
  const skipped = Math.max(0, history.length - last);
  if (arg === 'clear') return void history.splice(0, addresses > 0 ? skipped : history.length);
  if (arg !== '') fail(E.invalidArgument);
  for (const { text, group } of history.slice(addresses > 0 ? skipped : 0)) {
    if (modifiers.filter?.(text) !== false) messages.echo(messages.printable(text), group);
  }
}

export const SCREEN_COMMANDS: readonly Command[] = [
  { name: 'redr[aw]', help: 'bring the screen up to date; with ! clear it first', bang: true, run: redraw },
  { name: 'redraws[tatus]', help: 'bring the status lines up to date', bang: true, run: redrawBars },
  { name: 'int[ro]', help: 'show the greeting of an empty screen', run: showIntro },
  { name: 'redrawt[abline]', help: 'bring the tab line up to date', run: redrawBars },
  {
    name: 'mod[e]',
    help: 'clear the screen and draw it anew',
    arg: 'optional',
    run: (call, editor) => (call.arg ? fail(E.screenModeSettingNotSupported) : redraw({ ...call, bang: true }, editor)),
  },
  {
    name: 'mes[sages]',
    help: 'list the last messages, or with "clear" forget them',
    range: 'number',
    zero: true,
    arg: 'optional',
    complete: 'messages',
    run: listMessages,
  },
];
