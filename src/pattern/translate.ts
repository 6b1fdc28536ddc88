// Tree → RegExp. Where that cannot be exact, it gives a looser RegExp that finds the places worth trying.
import { isLetter } from '../base/bytes.ts';
import { encodeChar } from '../base/utf8.ts';
import { canBeEmpty, firsts, type Hazards, maxLength, WIDE_BIT } from './analysis.ts';
import { classBody, escapeByte, wideChars, wideWordChars } from './byte-classes.ts';
import { caseForms, type CharClasses, LINE_FEED } from './code-set.ts';
import { type LeadingRun, Native } from './native.ts';
import type { Form } from './subject.ts';
import {
  type AnchorAtom,
  holds,
  holdsLineBreak,
  type Lookaround,
  type Node,
  type Repetition,
  type SetNode,
  type Tree,
} from './tree.ts';

/** What is known of the text that the RegExp is for. It has no composing chars and no invalid bytes. */
interface Target {
  readonly form: Form;
  readonly isAscii: boolean;
  /** All chars have the usual two or three bytes, and there are so many that listing the members of sets pays. */
  readonly listsWideChars: boolean;
}

const WIDE_CHAR = '[\\xc0-\\xff][\\x80-\\xbf]+';
const AT_CHAR_START = '(?![\\x80-\\xbf])';
const MAX_COUNT = 1000;

const escapeCode = (code: number): string =>
  [...encodeChar(code)].map((byte) => escapeByte(byte.charCodeAt(0))).join('');

export function translate(tree: Tree, hazards: Hazards, classes: CharClasses, target: Target): Native {
  try {
    const exact = new Translator(tree, hazards, classes, target, true).finish();
    return exact.isExact ? exact : new Translator(tree, hazards, classes, target, false).finish();
  } catch (thrown) {
    // V8 finds the RegExp too large.
    if (thrown instanceof SyntaxError) return translateFirstByte(tree);
    throw thrown;
  }
}

/** Looks at the first byte only, so it is right, and quick, on any text. */
export function translateFirstByte({ root, ignoreCase }: Tree): Native {
  const bits = firsts(root, 0n, ignoreCase);
  const has = (code: number): boolean => ((bits >> BigInt(code)) & 1n) === 1n;
  const wide = bits & WIDE_BIT ? '\\x80-\\xff' : '';
  const source = canBeEmpty(root) ? '' : `[${classBody(has)}${wide}]${has(LINE_FEED) ? '|$' : ''}`;
  return new Native(source, false);
}

/** Whether every match of `node` sets every group in it. A RegExp clears the others in each round; Vim keeps them. */
function setsAllGroups(node: Node): boolean {
  if (node.kind === 'sequence') return node.items.every(setsAllGroups);
  return node.kind === 'group' ? setsAllGroups(node.body) : !holds(node, 'group');
}

class Translator {
  /** How many parts were made looser. */
  private loosened = 0;
  /** A part took text that the RegExp cannot follow, so what comes after it is left out. */
  private isCut = false;
  private groupCount = 0;
  private readonly groupNumbers = [0];
  private readonly leads: number[] = [];

  constructor(
    private readonly tree: Tree,
    private readonly hazards: Hazards,
    private readonly classes: CharClasses,
    private readonly target: Target,
    private readonly captures: boolean,
  ) {}

  finish(): Native {
    const { root } = this.tree;
    const branches = this.alternatives(root.kind === 'choice' ? root.items : [root], (node) => this.branch(node));
    const mayStartInChar = !this.target.isAscii && (canBeEmpty(root) || (firsts(root, 0n, false) & WIDE_BIT) !== 0n);
    const isRenumbered =
      this.leads.length > 0 ||
      this.groupCount !== this.tree.lastGroup ||
      this.groupNumbers.some((number, index) => number !== index);
    const source = mayStartInChar ? `${AT_CHAR_START}(?:${branches})` : branches;
    if (!this.captures || this.loosened > 0) return new Native(source, false);
    const numbering = isRenumbered ? { groups: Array.from(this.groupNumbers), leads: this.leads } : undefined;
    const run = holds(root, 'backReference') ? undefined : this.leadingRun(root);
    return new Native(source, true, numbering, run, this.byteLength(root) || undefined);
  }

  private leadingRun(node: Node): LeadingRun | undefined {
    if (node.kind === 'group') return this.leadingRun(node.body);
    if (node.kind === 'sequence') return node.items.length > 0 ? this.leadingRun(node.items[0]) : undefined;
    if (node.kind !== 'repeat' || node.max < Infinity || node.body.kind !== 'set' || node.body.orLineBreak)
      return undefined;
    return {
      guard: `(?<![${this.asciiMembers(node.body)}${node.body.set.wide === 'all' ? '\\x80-\\xff' : ''}])`,
      members: node.body.set.ascii,
      canBeEmpty: node.min === 0,
    };
  }

  /** NaN when it varies. */
  private byteLength(node: Node): number {
    const { isAscii } = this.target;
    if (node.kind === 'sequence') return node.items.reduce((sum, item) => sum + this.byteLength(item), 0);
    if (node.kind === 'anchor' || node.kind === 'look') return 0;
    if (node.kind === 'set') return isAscii || node.set.wide === 'none' ? 1 : NaN;
    if (node.kind !== 'char') return NaN;
    return isAscii || !this.tree.ignoreCase ? encodeChar(node.code).length : NaN;
  }

  /** Only at the top of a branch can `\zs` become a group before the match, and `\ze` a look-ahead. */
  private branch(node: Node): string {
    if (node.kind !== 'sequence' || !this.captures) return this.node(node);
    const { items } = node;
    const start = items.findIndex(({ kind }) => kind === 'matchStart');
    const end = items.findIndex(({ kind }, index) => kind === 'matchEnd' && index > start);
    if (start >= 0) this.leads.push(++this.groupCount);
    const lead = start < 0 ? '' : `(${this.sequence(items.slice(0, start))})`;
    if (end < 0) return lead + this.sequence(items.slice(start + 1));
    return `${lead}${this.sequence(items.slice(start + 1, end))}(?=${this.sequence(items.slice(end + 1))})`;
  }

  private node(node: Node): string {
    switch (node.kind) {
      case 'char':
        return this.char(node.code);
      case 'set':
        return this.set(node);
      case 'sequence':
        return this.sequence(node.items);
      case 'choice':
        return `(?:${this.alternatives(node.items, (item) => this.node(item))})`;
      case 'repeat':
        return this.repeat(node);
      case 'look':
        return this.look(node);
      case 'group':
        if (!this.captures) return this.node(node.body);
        this.groupNumbers[node.index] = ++this.groupCount;
        return `(${this.node(node.body)})`;
      case 'atomic':
        return this.atomic(node.body);
      case 'backReference': {
        const number = this.groupNumbers[node.index];
        return number && !this.tree.ignoreCase ? `(?:\\${number})` : this.cut();
      }
      case 'anchor':
        return this.anchor(node.anchor);
      case 'anyComposing':
        return '';
      case 'composed':
      case 'externalReference':
        return this.cut();
      default:
        return this.loosen('');
    }
  }

  private loosen(source: string): string {
    this.loosened++;
    return source;
  }

  private cut(source = ''): string {
    this.isCut = true;
    return this.loosen(source);
  }

  private sequence(items: readonly Node[]): string {
    let source = '';
    for (const [index, item] of items.entries()) {
      if (this.isCut) break;
      const isWordEdge = item.kind === 'anchor' && (item.anchor === 'wordStart' || item.anchor === 'wordEnd');
      const isStart = isWordEdge && item.anchor === 'wordStart';
      source += isWordEdge ? this.wordEdge(isStart, items[index + (isStart ? 1 : -1)]) : this.node(item);
    }
    return source;
  }

  private alternatives(items: readonly Node[], translateOne: (node: Node) => string): string {
    let isAnyCut = false;
    const sources = items.map((item) => {
      this.isCut = false;
      const source = translateOne(item);
      isAnyCut ||= this.isCut;
      return source;
    });
    this.isCut = isAnyCut;
    return sources.join('|');
  }

  private char(code: number): string {
    const forms = (this.tree.ignoreCase ? caseForms(code) : [code]).filter(
      (form) => form < 128 || !this.target.isAscii,
    );
    if (forms.length === 1) return escapeCode(forms[0]);
    return forms.every((form) => form < 128)
      ? `[${forms.map(escapeCode).join('')}]`
      : `(?:${forms.map(escapeCode).join('|')})`;
  }

  private asciiMembers({ set: { ascii }, orLineBreak }: SetNode): string {
    const hasLineFeed = this.target.form === 'string' && (orLineBreak || ascii[LINE_FEED] === 1);
    return classBody((code) => (code === LINE_FEED ? hasLineFeed : ascii[code] === 1));
  }

  private set(node: SetNode): string {
    let source = `[${this.asciiMembers(node)}]`;
    if (!this.target.isAscii && node.set.wide !== 'none') {
      const isListed = node.set.wide === 'some' && this.target.listsWideChars;
      source = `(?:${source}|${isListed ? wideChars(node.set.has) : WIDE_CHAR + AT_CHAR_START})`;
      if (node.set.wide === 'some' && !isListed) this.loosened++;
    }
    return node.orLineBreak && this.target.form !== 'string' ? this.cut(`(?:${source}|(?![^\\n]))`) : source;
  }

  private repeat(node: Repetition): string {
    const { body, min, max } = node;
    if (this.hazards.explosive.has(node) || (max > MAX_COUNT && max < Infinity) || min > MAX_COUNT) {
      return this.cut(min > 0 ? this.node(body) : '');
    }
    const lazy = node.greedy ? '' : '?';
    const count = `{${min},${max < Infinity ? max : ''}}${lazy}`;
    if (body.kind === 'set' && body.set.wide === 'all' && min <= 1 && max === Infinity && !this.target.isAscii) {
      // Any run of whole chars is a run of bytes that ends between two chars.
      if (!body.orLineBreak) return `[${this.asciiMembers(body)}\\x80-\\xff]${count}${AT_CHAR_START}`;
    }
    if (max > 1 && !setsAllGroups(body)) this.loosened++;
    const source = this.node(body);
    if (this.isCut) return min > 0 ? source : '';
    // A RegExp refuses an empty round even of `?`.
    if (min === 0 && max === 1 && canBeEmpty(body)) return lazy ? `(?:|${source})` : `(?:${source}|)`;
    return `(?:${source})${count}`;
  }

  private atomic(body: Node): string {
    if (!this.captures) return this.node(body);
    const number = ++this.groupCount;
    return `(?=(${this.node(body)}))(?:\\${number})`;
  }

  /** A RegExp matches a look-behind from right to left, which only gives the same answer for simple ones. */
  private look({ body, behind, negated, limit }: Lookaround): string {
    const bytesPerChar = this.target.isAscii ? 1 : 4;
    const isLimited = limit < maxLength(body) * bytesPerChar;
    if (behind && (holds(body, 'atomic', 'backReference') || holdsLineBreak(body))) return this.loosen('');
    if (behind && (isLimited || holds(body, 'group'))) {
      if (negated && isLimited) return this.loosen('');
      if (!negated && this.captures) this.loosened++;
    }
    const before = this.loosened;
    const source = this.node(body);
    const wasCut = this.isCut;
    this.isCut = false;
    if ((negated && this.loosened > before) || (behind && wasCut)) return '';
    return `(?${behind ? '<' : ''}${negated ? '!' : '='}${source})`;
  }

  private anchor(anchor: AnchorAtom): string {
    const { form } = this.target;
    switch (anchor) {
      case 'lineStart':
        return form === 'lines' ? '(?<![^\\n])' : '^';
      case 'lineEnd':
        return form === 'lines' ? '(?![^\\n])' : '$';
      case 'textStart':
        return form === 'string' ? '^' : this.loosen('^');
      case 'textEnd':
        return form === 'string' ? '$' : this.loosen('$');
      default:
        return this.wordEdge(anchor === 'wordStart');
    }
  }

  private wordEdge(isStart: boolean, inside?: Node): string {
    const word = `[${classBody((code) => this.classes.keywords[code] === 1)}]`;
    const outside = word === '[0-9A-Z_a-z]' ? '\\b' : `(?${isStart ? '<' : ''}!${word})`;
    // A letter on the inside makes the second test needless, and without it the RegExp scans several times faster.
    const isLetterInside = inside?.kind === 'char' && isLetter(inside.code) && inside.code < 128;
    const isSettled =
      isLetterInside && this.classes.keywords[inside.code] === 1 && this.classes.keywords[inside.code ^ 32] === 1;
    const edge = isSettled ? outside : `${outside}(?${isStart ? '' : '<'}=${word})`;
    if (this.target.isAscii) return edge;
    if (!this.target.listsWideChars) return this.loosen(`(?:${edge}|(?${isStart ? '' : '<'}=[\\x80-\\xff]))`);
    const [within, without] = isStart ? ['(?', '(?<'] : ['(?<', '(?'];
    const [letters, ...scripts] = wideWordChars(this.classes.keywords);
    const atAscii = `${edge}(?:${without}![\\x80-\\xff])|${without}!${letters}))`;
    if (isSettled) return atAscii;
    // Words also end where scripts meet.
    const atScripts = scripts.map((chars) => `|${within}=${chars})${without}!${chars})`).join('');
    const atWide = `${within}=${letters})${without}!${word}|${letters})${atScripts}`;
    return `(?:${atAscii}|${within}=[\\x80-\\xff])(?:${atWide}))`;
  }
}
