// 'charconvert': the user's own conversion, for an encoding that is not known here.
import { toBool } from '../vimscript/convert.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { using } from '../platform/file-system.ts';
import type { Producer } from './replace-file.ts';
import { PRIVATE_FILE } from './state-folder.ts';
import { withTemporaryFile } from './temporary.ts';
import { readBuffer } from './whole-file.ts';

function evaluateWith(editor: Editor, variables: Readonly<Record<string, Bytes>>): boolean {
  for (const [name, value] of Object.entries(variables)) editor.vimVariables.set(name, value);
  try {
    return !toBool(editor.evaluate(editor.options.charconvert));
  } finally {
    for (const name of Object.keys(variables)) editor.vimVariables.set(name, '');
  }
}

/** The expression works on files, which an encrypted text must not be put in. Undefined when it fails. */
export function convertByExpression(editor: Editor, produce: Producer, from: Bytes, to: Bytes): Buffer | undefined {
  if (editor.options.charconvert === '' || editor.buffer.options.key !== '') return undefined;
  return withTemporaryFile(editor, (input) =>
    withTemporaryFile(editor, (output) => {
      using(editor.host.files.open(input, 'create', PRIVATE_FILE), (file) => produce(file.write));
      const variables = { charconvert_from: from, charconvert_to: to, fname_in: input, fname_out: output };
      return evaluateWith(editor, variables) ? readBuffer(editor, output) : undefined;
    }),
  );
}
