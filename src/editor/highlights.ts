// Highlight groups and their links.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from './editor.ts';
import { DEFAULT_LINKS, defaultLooks } from './highlight-defaults.ts';
import { TYPED } from './scripts.ts';
import type { ScriptLocation } from '../vimscript/statements/tree.ts';

const MAX_LINKS = 100;
const MAX_NAME_LENGTH = 200;

/** The keys of `:highlight`, in the order in which it lists them. */
export const LOOK_KEYS = [
  'term',
  'start',
  'stop',
  'cterm',
  'ctermfg',
  'ctermbg',
  'ctermul',
  'gui',
  'guifg',
  'guibg',
  'guisp',
  'font',
] as const;
export type LookKey = (typeof LOOK_KEYS)[number];

/** Values as `:highlight` lists them: "bold,underline", "12", "#ff0000". */
export type HighlightAttributes = Readonly<Partial<Record<LookKey, Bytes>>>;

export class HighlightGroup {
  look: HighlightAttributes = {};
  link: HighlightGroup | undefined = undefined;
  /** What `:highlight default link` gave, which `:highlight clear` goes back to. */
  defaultLink: HighlightGroup | undefined = undefined;
  /** `:highlight` has changed the built-in look. */
  isCustom = false;
  /** By `:highlight clear`. */
  isCleared = false;
  origin: ScriptLocation = TYPED;
  defaultLinkOrigin: ScriptLocation = TYPED;

  /** `id` is what `hlID()` gives. */
  constructor(
    readonly id: number,
    readonly name: Bytes,
  ) {}

  get hasLook(): boolean {
    return Object.keys(this.look).length > 0;
  }

  /** The group at the end of the links: `synIDtrans()`. */
  get target(): HighlightGroup {
    let target = this.link;
    for (let count = 1; target?.link && count < MAX_LINKS; count++) target = target.link;
    return target ?? this;
  }
}

export class Highlights {
  /** In the order of their ids, which count from 1. */
  readonly groups: HighlightGroup[] = [];
  /** Goes up whenever a look or a link changes. */
  version = 0;
  private readonly byName = new Map<Bytes, HighlightGroup>();

  constructor(private readonly editor: Editor) {
    this.applyDefaults();
  }

  /** Case does not matter in a name. */
  find(name: Bytes): HighlightGroup | undefined {
    return this.byName.get(name) ?? this.byName.get(name.toLowerCase());
  }

  /** Makes the group if it is new. */
  named(name: Bytes): HighlightGroup {
    const known = this.find(name);
    if (known) return known;
    if (name.length > MAX_NAME_LENGTH) fail(E.highlightGroupNameTooLong);
    if (/[\x00-\x1f\x7f]/.test(name)) fail(E.unprintableCharacterInGroupName);
    if (/[^\w.-]/.test(name)) this.editor.messages.show('W18: Invalid character in group name', 'WarningMsg');
    const group = new HighlightGroup(this.groups.length + 1, name);
    this.groups.push(group);
    this.byName.set(name, group).set(name.toLowerCase(), group);
    return group;
  }

  /** Gives the built-in look for 'background' to each built-in group that `:highlight` has not changed. */
  applyDefaults(): void {
    for (const [name, look] of defaultLooks(this.editor.options.background === 'dark')) {
      const group = this.named(name);
      if (!group.isCustom) group.look = look;
    }
    for (const [name, target] of DEFAULT_LINKS) {
      const group = this.named(name);
      group.defaultLink = this.named(target);
      if (!group.isCustom) group.link = group.defaultLink;
    }
    this.version++;
  }
}

export const highlightGroup = (editor: Editor, name: Bytes): HighlightGroup => editor.state.get(Highlights).named(name);
