// Options, registers and environment variables as a script reads and writes them.
import { FUNCTION_OPTIONS } from '../../editor/callback.ts';
import type { Editor } from '../../editor/editor.ts';
import { environmentValue } from '../../editor/files/paths.ts';
import { findOption, isUnsetKeyCode, optionAsValue, setOptionFromValue } from '../../editor/options/set.ts';
import { getRegister, Registers, setRegisterText } from '../../editor/registers.ts';
import { toNumber, toText } from '../../vimscript/convert.ts';
import { OPERATIONS } from '../../vimscript/operators.ts';
import { toSource } from '../../vimscript/show.ts';
import type { Arithmetic, OptionReference, Setting } from '../../vimscript/syntax.ts';
import { Funcref, NONE, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

const registerName = (name: Bytes): Bytes => (name === '@' || name === '' ? '"' : name);

export function readSetting(editor: Editor, setting: Setting): Value {
  const { name } = setting;
  if (setting.kind === 'option') {
    const option = findOption(name);
    if (!option || isUnsetKeyCode(editor, option)) fail(E.unknownOptionInExpression(name));
    return optionAsValue(editor, name, setting.scope);
  }
  if (setting.kind === 'environment') return environmentValue(editor, name) ?? '';
  return name === '=' ? editor.state.get(Registers).expression : (getRegister(editor, registerName(name))?.text ?? '');
}

function writeOption(editor: Editor, { name, scope }: OptionReference, given: Value, operator?: Arithmetic): void {
  const option = findOption(name) ?? fail(E.unknownOptionName(name));
  const takesFunction = given instanceof Funcref && FUNCTION_OPTIONS.some((each) => each === option.name);
  const isSpecial = typeof given === 'boolean' || given === null || given === NONE;
  if (isSpecial && typeof option.initial === 'string') fail(E.stringRequired);
  let value = takesFunction ? toSource(given) : given;
  if (operator) {
    const old = optionAsValue(editor, name, scope);
    if ((typeof old === 'string') !== (operator === '.')) fail(E.wrongVariableType(operator));
    value = OPERATIONS[operator](old, operator === '.' ? value : toNumber(value));
  }
  setOptionFromValue(editor, name, value, scope);
}

export function writeSetting(editor: Editor, setting: Setting, value: Value, operator?: Arithmetic): void {
  if (setting.kind === 'option') return writeOption(editor, setting, value, operator);
  if (operator && operator !== '.') fail(E.wrongVariableType(operator));
  const text = (operator ? toText(readSetting(editor, setting)) : '') + toText(value);
  if (setting.kind === 'register') return setRegisterText(editor, registerName(setting.name), text);
  if (editor.context.sandbox) fail(E.notAllowedInSandbox);
  editor.host.env.set(setting.name, text);
}
