import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { CHAR_FUNCTIONS } from '../../script/functions/chars.ts';
import { COPYING_FUNCTIONS } from '../../script/functions/copying.ts';
import { FUZZY_FUNCTIONS } from '../../script/functions/fuzzy.ts';
import { GROWING_FUNCTIONS } from '../../script/functions/growing.ts';
import { INSPECTING_FUNCTIONS } from '../../script/functions/inspecting.ts';
import { JSON_FUNCTIONS } from '../../script/functions/json.ts';
import { MATH_FUNCTIONS } from '../../script/functions/math.ts';
import { PRINTF } from '../../script/functions/printf.ts';
import { STRING_FUNCTIONS } from '../../script/functions/strings.ts';
import { ASSERT_FUNCTIONS } from './assert.ts';
import { SHA256 } from './digest.ts';
import { RANDOM_FUNCTIONS } from './random.ts';
import { TEST_FUNCTIONS } from './testing.ts';
import { TIME_FUNCTIONS } from './time.ts';

/** The functions on plain values, which belong to no part of the editor. */
export function installFunctions(editor: Editor): void {
  addFunctions(editor, [
    ...CHAR_FUNCTIONS,
    ...COPYING_FUNCTIONS,
    ...FUZZY_FUNCTIONS,
    ...GROWING_FUNCTIONS,
    ...INSPECTING_FUNCTIONS,
    ...JSON_FUNCTIONS,
    ...MATH_FUNCTIONS,
    ...RANDOM_FUNCTIONS,
    ...STRING_FUNCTIONS,
    ...TIME_FUNCTIONS,
    ...ASSERT_FUNCTIONS,
    ...TEST_FUNCTIONS,
    PRINTF,
    SHA256,
  ]);
  addFeatures(editor, 'float', 'num64', 'reltime', 'nanotime', 'multi_byte', 'multi_byte_encoding', 'tvim');
}
