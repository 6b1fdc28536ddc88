import type { Editor } from '../../editor/editor.ts';

/** For the `l` of `:sort` and `sort()`. Undefined where the locale orders by bytes. */
export function collatorOf({ vimVariables }: Editor): Intl.Collator | undefined {
  const language = /^[a-z]{2,3}(?=[_.]|$)/.exec(String(vimVariables.get('collate')));
  return language ? new Intl.Collator(language[0]) : undefined;
}
