// The `test_…()` functions that mean something outside Vim's own internals.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { findOption } from '../../editor/options/set.ts';
import { forgetOrigin } from '../../editor/options/store.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needNumber, needString, toInt, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { Blob, Funcref, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { feedAsTerminal } from '../../modes/typed-codes.ts';

const nullOf = (type: string, returns: string, make: () => Value): Builtin<Editor> => ({
  name: `test_null_${type}`,
  signature: `(): ${returns}`,
  help: `an empty ${type}`,
  run: make,
});

function collectNow(_: Value[], { vimVariables }: Editor): void {
  if (!vimVariables.get('testing')) fail(E.notTesting);
}

function forgetSetting([name]: Value[], editor: Editor): void {
  const option = findOption(toText(name)) ?? fail(E.badArgument(toText(name)));
  forgetOrigin(editor, option);
}

/** Each switches off a delay or a short cut of Vim's that tvim does not have. */
const ALWAYS_OVERRIDDEN = ['nfa_fail', 'no_query_mouse', 'no_wait_return', 'redraw', 'redraw_flag', 'ui_delay'];

class Overrides {
  wasStarting = false;
}

function override([name, value]: Value[], editor: Editor): void {
  const what = needString(name, 1);
  const isOn = needNumber(value, 2) !== 0 && what !== 'ALL';
  const overrides = editor.state.get(Overrides);
  if (what === 'char_avail' || what === 'ALL') inputState(editor).ignoresTypeahead = isOn;
  if (what === 'starting' && isOn) {
    overrides.wasStarting ||= editor.isStarting;
    editor.isStarting = false;
  } else if (what === 'starting' || what === 'ALL') {
    editor.isStarting ||= overrides.wasStarting;
    overrides.wasStarting = false;
  } else if (what !== 'char_avail' && !ALWAYS_OVERRIDDEN.includes(what)) fail(E.badArgument(what));
}

export const TEST_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'test_override',
    signature: '(name: string, value: number): void',
    help: '"starting" acts as if start-up were over, and "char_avail" as if no key were waiting',
    method: 2,
    run: override,
  },
  nullOf('list', 'list', () => new VimList()),
  nullOf('dict', 'dict', () => new VimDict()),
  nullOf('blob', 'blob', () => new Blob()),
  nullOf('string', 'string', () => ''),
  nullOf('function', 'func', () => new Funcref('')),
  nullOf('partial', 'func', () => new Funcref('')),
  {
    name: 'test_garbagecollect_now',
    signature: '(): void',
    help: 'nothing: memory is freed by itself',
    run: collectNow,
  },
  { name: 'test_garbagecollect_soon', signature: '(): void', help: 'nothing: memory is freed by itself', run: () => 0 },
  {
    name: 'test_option_not_set',
    signature: '(name: string): void',
    help: 'forget that an option was set',
    run: forgetSetting,
  },
  {
    name: 'test_feedinput',
    signature: '(keys: string): void',
    help: 'act as if the terminal had sent some keys',
    run: ([keys], editor) => feedAsTerminal(editor, needString(keys, 1)),
  },
  {
    name: 'test_settime',
    signature: '(time: number): void',
    help: "fix the editor's clock; 0 frees it",
    run: ([time], editor) => void (editor.frozenTime = toInt(time)),
  },
];
