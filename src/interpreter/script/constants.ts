// What `:const` adds to `:let`.
import { VimDict } from '../../vimscript/dict.ts';
import { lockEntry, lockItem, lockValue } from '../../vimscript/locks.ts';
import type { Expression, Name, Suffix, AssignmentTarget } from '../../vimscript/syntax.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { type Assign, assignSpot } from './assign.ts';
import type { Scope } from './interpreter.ts';
import { compileSpot } from './lvalue.ts';
import { isBuiltinName } from '../../vimscript/builtin.ts';

const UNLOCKABLE = { option: 'an option', register: 'a register', environment: 'an environment variable' };

export function compileConstant(scope: Scope, target: AssignmentTarget): Assign {
  if (target.kind !== 'place') return () => fail(E.cannotLock(UNLOCKABLE[target.kind]));
  const spotIn = compileSpot(scope, target);
  return (frame, value) => {
    const spot = spotIn(frame);
    if (target.path.length > 0) fail(E.cannotLock(`a ${'isSlice' in spot && spot.isSlice ? 'range' : 'list or dict'}`));
    if (spot.kind === 'entry' && spot.dict.has(spot.key)) fail(E.cannotModifyExistingVariable);
    assignSpot(scope.interpreter, spot, value);
    if (spot.kind === 'entry') lockEntry(spot.dict, spot.key, true, 0);
  };
}

/** What of a value is surely new, so that no variable holds it: nothing, the container itself, or all that is in it too. */
type Novelty = 'none' | 'outermost' | 'all';

const GIVES_ITS_ARGUMENT = /^(?:add|extend|filter|flatten|insert|map|reverse|sort|uniq)$/;
const GIVES_ANY_VALUE = /^(?:call|eval|get|get\w+var|matchstr|reduce|remove)$/;
const GIVES_ALL_NEW = /^(?:deepcopy|js_decode|json_decode)$/;

function noveltyOfCall(name: Name, ofFirstArgument: Novelty): Novelty {
  if (typeof name !== 'string' || !isBuiltinName(name) || GIVES_ANY_VALUE.test(name)) return 'none';
  if (GIVES_ITS_ARGUMENT.test(name)) return ofFirstArgument === 'none' ? 'none' : 'outermost';
  return GIVES_ALL_NEW.test(name) ? 'all' : 'outermost';
}

function noveltyAfter(before: Novelty, suffix: Suffix): Novelty {
  if (suffix.kind === 'method' && suffix.callee.kind === 'variable') return noveltyOfCall(suffix.callee.name, before);
  return suffix.kind === 'slice' ? 'outermost' : 'none';
}

function noveltyOf(node: Expression | undefined): Novelty {
  if (node?.kind === 'call') return noveltyOfCall(node.name, noveltyOf(node.args.values[0]));
  if (node?.kind === 'operand') return node.suffixes.reduce(noveltyAfter, noveltyOf(node.base));
  return node && ['list', 'dict', 'blob', 'binary'].includes(node.kind) ? 'outermost' : 'none';
}

/** Vim locks the containers that nothing else refers to. We count no references, so we go by the expression. */
export function lockWhatIsNew(node: Expression, value: Value): void {
  const novelty = noveltyOf(node);
  if (novelty === 'none') return;
  if (novelty === 'all') return lockValue(value, true, Infinity);
  lockValue(value, true, 1);
  if (value instanceof VimList) {
    value.items.forEach((item, index) => {
      lockItem(value, index, true, 0);
      if (node.kind === 'list') lockWhatIsNew(node.items[index], item);
    });
  } else if (value instanceof VimDict) {
    [...value.unordered()].forEach(([key, item], index) => {
      lockEntry(value, key, true, 0);
      if (node.kind === 'dict') lockWhatIsNew(node.entries[index][1], item);
    });
  }
}
