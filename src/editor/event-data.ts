import { dictOf } from '../script/dict.ts';
import { FIXED, type Value } from '../script/values.ts';
import type { EventName } from './autocommand-events.ts';
import { fire, type Subject } from './autocommands.ts';
import type { Editor } from './editor.ts';

/** Runs an event's autocommands with `fields` in `v:event`, which they may not change. */
export function fireWithData(
  editor: Editor,
  event: EventName,
  fields: Readonly<Record<string, Value>>,
  subject?: Subject,
): void {
  const outer = editor.vimVariables.get('event') ?? dictOf({});
  const data = dictOf(fields);
  data.lock = FIXED;
  data.readOnlyKeys = new Set(Object.keys(fields));
  editor.vimVariables.set('event', data);
  try {
    fire(editor, event, subject);
  } finally {
    editor.vimVariables.set('event', outer);
  }
}
