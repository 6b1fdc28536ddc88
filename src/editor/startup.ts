import { Signal } from '../base/signal.ts';

/** The moments of starting up at which other parts have work to do. */
export class Startup {
  /** The user's vimrc has been read, and it was not named with `-u`: the moment for 'exrc'. */
  readonly onVimrcRead = new Signal();
  /** The plugins are loaded and no file is: the moment for 'viminfo'. */
  readonly onConfigured = new Signal();
  /** Started with `-r`, so a file that has a journal is about to be recovered and needs no warning. */
  recovers = false;
}
