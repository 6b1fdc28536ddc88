// Finding the badly spelled words of a text.
import type { TextBuffer } from '../../editor/buffer.ts';
import { ifValid, patternFor } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, isDigit, isLetter } from '../../base/bytes.ts';
import { isLowerCode, isUpperCode } from '../../base/case.ts';
import { charClass, EMOJI_CLASS, WORD_CLASS } from '../../base/char-set.ts';
import { clusterLength, codeAt } from '../../base/utf8.ts';
import { isSpellChecked } from '../syntax/index.ts';
import { spellerFor } from './languages.ts';

/** 'caps' is a sentence that starts in lower case. */
type MistakeKind = 'bad' | 'rare' | 'caps';

export interface Word {
  readonly start: number;
  readonly end: number;
}

export interface Mistake extends Word {
  readonly kind: MistakeKind;
}

/** How far before a word 'spellcapcheck' may match. */
const SENTENCE_END_REACH = 40;

function isWordAt({ keywords, options }: TextBuffer, text: Bytes, at: number): boolean {
  const code = codeAt(text, at);
  if (at >= text.length || code < 0x80) return isLetter(code) || isDigit(code);
  if (code < 0x100) return isLowerCode(code) || isUpperCode(code);
  const kind = charClass(code, keywords);
  return kind === WORD_CLASS || (kind > EMOJI_CLASS && code >= 0x3040 && !options.spelllang.includes('cjk'));
}

/** An apostrophe between letters belongs to the word. With "camel" in 'spelloptions' a capital starts a new one. */
function wordEnd(buffer: TextBuffer, text: Bytes, start: number): number {
  const splitsCamel = buffer.options.spelloptions.includes('camel');
  for (let at = start; ;) {
    const next = at + clusterLength(text, at);
    const apostrophe = text[next] === "'" ? 1 : text.startsWith('\xe2\x80\x99', next) ? 3 : 0;
    if (!isWordAt(buffer, text, next + apostrophe)) return next;
    if (splitsCamel && !isUpperCode(codeAt(text, at)) && isUpperCode(codeAt(text, next))) return next;
    at = next + apostrophe;
  }
}

export function* wordsOf(buffer: TextBuffer, text: Bytes, from = 0, to = text.length): Generator<Word> {
  for (let at = from; at < to;) {
    if (isWordAt(buffer, text, at)) yield { start: at, end: (at = wordEnd(buffer, text, at)) };
    else at += clusterLength(text, at);
  }
}

/** Whether `before`, the text up to a word, ends with the end of a sentence. */
function endsSentence({ editor, options }: TextBuffer, before: Bytes): boolean {
  const pattern = ifValid(() =>
    patternFor(editor, `\\%(${options.spellcapcheck}\\)\\W*$`, { ignoreCase: false, magic: true }),
  );
  return pattern?.test(before.slice(-SENTENCE_END_REACH)) ?? false;
}

/** `above` is the line before: '' where a paragraph starts, and undefined for a text with no known start. */
export function* mistakesIn(
  buffer: TextBuffer,
  text: Bytes,
  above: Bytes | undefined,
  from = 0,
  to = text.length,
): Generator<Mistake> {
  const speller = spellerFor(buffer);
  if (!speller) return;
  let isFirst = from === 0;
  for (const { start, end } of wordsOf(buffer, text, from, to)) {
    const verdict = isDigit(text.charCodeAt(start))
      ? 'good'
      : speller.judge(text.slice(start, end).replace('\xe2\x80\x99', "'"));
    if (verdict !== 'good') yield { start, end, kind: verdict };
    else if (
      isLowerCode(codeAt(text, start)) &&
      startsSentence(buffer, text.slice(0, start), isFirst ? above : undefined)
    ) {
      yield { start, end, kind: 'caps' };
    }
    isFirst = false;
  }
}

export function startsSentence(buffer: TextBuffer, before: Bytes, above: Bytes | undefined): boolean {
  if (buffer.options.spellcapcheck === '') return false;
  if (above === undefined) return endsSentence(buffer, before);
  return /^[ \t]*$/.test(above) || endsSentence(buffer, `${above} ${before}`);
}

/** The mistakes of a line that lie where the syntax wants spelling checked. */
export function mistakesInLine(window: Window, line: number, from?: number, to?: number): Mistake[] {
  const { buffer } = window;
  const all = [...mistakesIn(buffer, buffer.line(line), buffer.line(line - 1), from, to)];
  return all.filter(({ start }) => isSpellChecked(window, line, start));
}
