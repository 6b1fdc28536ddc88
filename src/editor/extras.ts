import { isEmpty } from '../vimscript/convert.ts';
import type { Editor } from './editor.ts';

/**
 * Whether a built-in extra is on: what tvim has where Vim needs a plugin. All are on once the defaults are read,
 * so not with `-u NONE`, and `let g:tvim_NAME = 0` turns one off.
 */
export const isExtraOn = ({ variables }: Editor, name: string): boolean =>
  !isEmpty(variables.get(`tvim_${name}`) ?? variables.has('loaded_tvim_defaults'));
