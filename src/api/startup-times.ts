// The report of `--startuptime`.
import type { Editor } from '../editor/editor.ts';
import { succeeds } from '../platform/file-system.ts';
import { writeBytes } from '../files/whole-file.ts';
import { Sourcing } from '../interpreter/script/source.ts';
import { performance } from '../host/clock.ts';
import type { Bytes } from '../base/bytes.ts';
import { E } from '../base/errors.ts';

const HEADING =
  '\n\ntimes in msec\n clock   self+sourced   self:  sourced script\n clock   elapsed:              other lines\n\n';

const column = (ms: number): string => ms.toFixed(3).padStart(7, '0');

export class StartupTimes {
  private report: Bytes = HEADING;
  private last = 0;
  private readonly scripts: { endedAt: number; ms: number }[] = [];

  /** Without a file, nothing is measured. */
  constructor(
    private readonly editor: Editor,
    private readonly file: Bytes | undefined,
  ) {
    if (file === undefined) return;
    this.note('starting Node and loading the editor');
    editor.state.get(Sourcing).onSourced.listen((path, ms) => this.noteScript(path, ms));
    // A command argument may quit before the start is over.
    editor.onExit.listen(() => this.write());
  }

  note(step: Bytes): void {
    if (this.file === undefined) return;
    const now = performance.now();
    this.report += `${column(now)}  ${column(now - this.last)}: ${step}\n`;
    this.last = now;
  }

  /** A script ends after those that it sourced, so they are the ones at the end that began after it. */
  private noteScript(path: Bytes, ms: number): void {
    if (this.report === '') return;
    const now = performance.now();
    const firstInner = this.scripts.findIndex((script) => script.endedAt > now - ms);
    const inner = firstInner < 0 ? [] : this.scripts.splice(firstInner);
    const ownMs = inner.reduce((left, script) => left - script.ms, ms);
    this.scripts.push({ endedAt: now, ms });
    this.report += `${column(now)}  ${column(ms)}  ${column(ownMs)}: sourcing ${path}\n`;
  }

  finish(): void {
    if (this.file === undefined) return;
    if (!this.editor.isBatch) this.editor.services.screen.redraw();
    this.note('first screen update');
    this.note('--- VIM STARTED ---');
    this.write();
  }

  private write(): void {
    const { editor, file = '', report } = this;
    this.report = '';
    if (!succeeds(() => writeBytes(editor, file, report, 'append'))) editor.error(E.cannotOpenFile(file));
  }
}
