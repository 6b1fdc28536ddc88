// The `test_…()` functions that mean something outside Vim's own internals.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input-state.ts';
import { needOption } from '../../editor/options/set.ts';
import { originsOf } from '../../editor/options/store.ts';
import type { Builtin } from '../../script/builtin.ts';
import { needNumber, needString, toInt, toText } from '../../script/convert.ts';
import { VimDict } from '../../script/dict.ts';
import { Blob, FIXED, Funcref, type Lock, type Value, VimList } from '../../script/values.ts';
import { fail } from '../../text/errors.ts';

const fixed = <Container extends { lock: Lock }>(container: Container): Container =>
  Object.assign(container, { lock: FIXED });

const nullOf = (type: string, make: () => Value): Builtin<Editor> => ({
  name: `test_null_${type}`,
  args: '',
  help: `an empty ${type} that cannot change`,
  run: make,
});

const collector = (name: string): Builtin<Editor> => ({
  name,
  args: '',
  help: 'nothing: memory is freed by itself',
  run: () => 0,
});

/** Each switches off a delay or a short cut of Vim's that tvim does not have. */
const ALWAYS_OVERRIDDEN = ['no_query_mouse', 'redraw_flag', 'ui_delay'];

class Overrides {
  wasStarting = false;
}

function override([name, value]: Value[], editor: Editor): void {
  const what = needString(name, 1);
  const overrides = editor.state.get(Overrides);
  if (what === 'char_avail' || what === 'ALL')
    inputState(editor).ignoresTypeahead = what !== 'ALL' && needNumber(value, 2) !== 0;
  if (what === 'starting' && needNumber(value, 2)) {
    overrides.wasStarting ||= editor.isStarting;
    editor.isStarting = false;
  } else if (what === 'starting' || what === 'ALL') {
    editor.isStarting ||= overrides.wasStarting;
    overrides.wasStarting = false;
  } else if (what !== 'char_avail' && !ALWAYS_OVERRIDDEN.includes(what)) fail(`E475: Invalid argument: ${what}`);
}

export const TEST_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'test_override',
    args: '{name}, {value}',
    help: '"starting" acts as if start-up were over, and "char_avail" as if no key were waiting',
    method: 2,
    run: override,
  },
  nullOf('list', () => fixed(new VimList())),
  nullOf('dict', () => fixed(new VimDict())),
  nullOf('blob', () => fixed(new Blob())),
  nullOf('string', () => ''),
  nullOf('function', () => new Funcref('')),
  nullOf('partial', () => new Funcref('')),
  collector('test_garbagecollect_now'),
  collector('test_garbagecollect_soon'),
  {
    name: 'test_option_not_set',
    args: '{name}',
    help: 'forget that an option was set',
    run: ([name], editor) =>
      void originsOf(editor, needOption(toText(name)), editor).delete(needOption(toText(name)).name),
  },
  {
    name: 'test_settime',
    args: '{time}',
    help: "fix the editor's clock; 0 frees it",
    run: ([time], editor) => void (editor.frozenTime = toInt(time)),
  },
];
