import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { CHAR_FUNCTIONS } from '../../vimscript/functions/chars.ts';
import { COPYING_FUNCTIONS } from '../../vimscript/functions/copying.ts';
import { FUZZY_FUNCTIONS } from '../../vimscript/functions/fuzzy.ts';
import { ADD_REMOVE_FUNCTIONS } from '../../vimscript/functions/add-remove.ts';
import { INSPECTING_FUNCTIONS } from '../../vimscript/functions/inspecting.ts';
import { JSON_FUNCTIONS } from '../../vimscript/functions/json.ts';
import { MATH_FUNCTIONS } from '../../vimscript/functions/math.ts';
import { PRINTF } from '../../vimscript/functions/printf.ts';
import { STRING_FUNCTIONS } from '../../vimscript/functions/strings.ts';
import { EXISTENCE_FUNCTIONS } from '../script/existence.ts';
import { MAPPING_FUNCTIONS } from '../script/mapping.ts';
import { RUNNING_FUNCTIONS } from '../script/running.ts';
import { SCOPED_VARIABLE_FUNCTIONS } from '../script/scoped-variables.ts';
import { SORTING_FUNCTIONS } from '../script/sorting.ts';
import { ASSERT_FUNCTIONS } from './assert.ts';
import { SHA256 } from './digest.ts';
import { RANDOM_FUNCTIONS } from './random.ts';
import { TEST_FUNCTIONS } from './testing.ts';
import { TIME_FUNCTIONS } from './time.ts';

/** The functions on values and variables, which belong to no part of the editor. */
export function installFunctions(editor: Editor): void {
  addFunctions(editor, [
    ...MAPPING_FUNCTIONS,
    ...SORTING_FUNCTIONS,
    ...RUNNING_FUNCTIONS,
    ...EXISTENCE_FUNCTIONS,
    ...SCOPED_VARIABLE_FUNCTIONS,
    ...CHAR_FUNCTIONS,
    ...COPYING_FUNCTIONS,
    ...FUZZY_FUNCTIONS,
    ...ADD_REMOVE_FUNCTIONS,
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
