// The words that a Hunspell dictionary makes of a stem with a prefix and a suffix. Hunspell cannot list them, so they are
// guessed here generously, and Hunspell has the last word on each. Compounds have no end, and are left out.
import { type Bytes, toBytes, toUnicode, type Unicode } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Editor } from '../../editor/editor.ts';

const MOST_FORMS = 5_000_000;

interface Affix {
  readonly strip: Unicode;
  readonly add: Unicode;
}

/** How the `FLAG` line says that flags are written. */
const FLAG_FORMS: Readonly<Record<string, RegExp>> = { long: /../gu, num: /\d+/g };

class Affixes {
  readonly prefixes = new Map<Unicode, Affix[]>();
  readonly suffixes = new Map<Unicode, Affix[]>();
  longestStrip = 0;
  /** `AF` lines number sets of flags. The first gives their count, so the sets count from 1. */
  private readonly aliases: Unicode[] = [];
  private flagForm = /./gu;

  constructor(text: Unicode) {
    for (const line of text.split('\n')) {
      const [kind, ...fields] = line.trim().split(/\s+/);
      if (kind === 'FLAG') this.flagForm = FLAG_FORMS[fields[0]] ?? this.flagForm;
      else if (kind === 'AF') this.aliases.push(fields[0]);
      else if (kind === 'PFX' || kind === 'SFX') this.add(kind === 'PFX' ? this.prefixes : this.suffixes, fields);
    }
  }

  flagsIn(written: Unicode): Unicode[] {
    return (this.aliases[Number(written) || -1] ?? written).match(this.flagForm) ?? [];
  }

  /** The first line of a flag only announces its rules. */
  private add(byFlag: Map<Unicode, Affix[]>, [flag, ...parts]: Unicode[]): void {
    const [strip = '', add = ''] = parts.map((part) => part.replace(/\/.*/, '').replace(/^0$/, ''));
    this.longestStrip = Math.max(this.longestStrip, strip.length);
    if (byFlag.has(flag)) byFlag.get(flag)?.push({ strip, add });
    else byFlag.set(flag, []);
  }
}

function formsOf(affixes: Affixes, stem: Unicode, flags: readonly Unicode[], lead: Unicode): Unicode[] {
  const rulesIn = (byFlag: Map<Unicode, Affix[]>): Affix[] => flags.flatMap((flag) => byFlag.get(flag) ?? []);
  const prefixed = rulesIn(affixes.prefixes)
    .filter(({ strip }) => stem.startsWith(strip))
    .map(({ strip, add }) => add + stem.slice(strip.length));
  const mayFit = (base: Unicode): boolean =>
    lead.startsWith(
      base.slice(0, Math.max(0, Math.min(lead.length, base.length - affixes.longestStrip))).toLowerCase(),
    );
  return [stem, ...prefixed].filter(mayFit).flatMap((base) => {
    const fitting = rulesIn(affixes.suffixes).filter(({ strip }) => base.endsWith(strip));
    return [base, ...fitting.map(({ strip, add }) => base.slice(0, base.length - strip.length) + add)];
  });
}

/** Those that start with `lead`, in any case. */
export function wordForms(editor: Editor, affixText: Bytes, words: Bytes, lead: Bytes): Set<Bytes> {
  const affixes = new Affixes(toUnicode(affixText));
  const start = toUnicode(lead).toLowerCase();
  const found = new Set<Bytes>();
  // The first line holds the number of stems.
  for (const line of toUnicode(words).split('\n').slice(1)) {
    editor.checkInterrupt();
    const [, stem, flags = ''] = /^([^/\s]+)(?:\/(\S+))?/.exec(line) ?? [];
    for (const form of stem ? formsOf(affixes, stem, affixes.flagsIn(flags), start) : []) {
      if (form.toLowerCase().startsWith(start)) found.add(toBytes(form));
    }
    if (found.size > MOST_FORMS) fail(E.tooManyWordForms);
  }
  return found;
}
