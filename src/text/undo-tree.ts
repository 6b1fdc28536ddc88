import { ChangeLog } from './change-log.ts';
import type { Change } from './change.ts';

/** One undoable step. The root stands for the text before any step and has no changes. */
export class UndoStep<Memo> {
  /** Oldest first. */
  readonly children: UndoStep<Memo>[] = [];
  /** The child that redo goes to. */
  next: UndoStep<Memo> | undefined = undefined;
  changes = new ChangeLog();
  /** Which write of the buffer came right after this step; 0 for none. */
  saveNumber = 0;

  constructor(
    public number: number,
    public parent: UndoStep<Memo> | undefined,
    /** In seconds since 1970. */
    public time: number,
    /** What the editor restores besides the text. */
    public memo: Memo | undefined,
  ) {}
}

/** The history of one buffer. It only keeps the books: the caller applies the changes of the steps it walks. */
export class UndoTree<Memo> {
  root = new UndoStep<Memo>(0, undefined, 0, undefined);
  /** The step whose result is the present text. */
  current = this.root;
  /** Every step but the root, oldest first. */
  readonly steps = new Map<number, UndoStep<Memo>>();
  lastNumber = 0;
  lastSaveNumber = 0;
  /** While true, changes join the current step. */
  isOpen = false;

  begin(time: number, memo: Memo): void {
    const step = new UndoStep(++this.lastNumber, this.current, time, memo);
    this.current.children.push(step);
    this.current.next = step;
    this.steps.set(step.number, step);
    this.current = step;
    this.isOpen = true;
  }

  /** Adds to the open step. */
  record(change: Change): void {
    this.current.changes.merge(change);
  }

  /** Makes the next change start a new step. */
  close(): void {
    this.isOpen = false;
  }

  /** Notes that the present text was written. */
  markSaved(): void {
    this.current.saveNumber = ++this.lastSaveNumber;
  }

  /** The steps to undo and then those to redo, each in order, to get from the present text to `target`. */
  pathTo(target: UndoStep<Memo>): { undo: UndoStep<Memo>[]; redo: UndoStep<Memo>[] } {
    const undo = [];
    const redo = [];
    for (let from = this.current, to = target; from !== to;) {
      // A step is always newer than its parent, so the newer of the two cannot be the common ancestor.
      if (from.number > to.number) {
        undo.push(from);
        from = from.parent ?? to;
      } else {
        redo.push(to);
        to = to.parent ?? from;
      }
    }
    return { undo, redo: redo.reverse() };
  }

  /** Forgets the oldest steps until at most `limit` remain. */
  prune(limit: number): void {
    while (this.steps.size > limit && this.root.children.length > 0) {
      const [oldest] = this.root.children;
      if (this.root.children.length > 1 || this.current === this.root) {
        this.dropBranch(this.root.children.find((child) => child !== this.root.next) ?? oldest);
      } else this.makeRoot(oldest);
    }
  }

  /** Forgets all history; numbering goes on. */
  clear(): void {
    this.steps.clear();
    this.current = this.root = new UndoStep<Memo>(0, undefined, 0, undefined);
    this.isOpen = false;
  }

  private makeRoot(step: UndoStep<Memo>): void {
    this.steps.delete(step.number);
    step.parent = step.memo = undefined;
    step.changes = new ChangeLog();
    this.root = step;
  }

  private dropBranch(top: UndoStep<Memo>): void {
    this.root.children.splice(this.root.children.indexOf(top), 1);
    if (this.root.next === top) this.root.next = undefined;
    const doomed = [top];
    for (const step of doomed) {
      this.steps.delete(step.number);
      doomed.push(...step.children);
    }
  }
}
