import type { KeyConsumer } from './key-consumer.ts';

/** How a terminal window takes the keys that Normal mode would get. */
export class KeyInterceptor {
  /** What the main loop runs in place of the next Normal mode command, if anything. */
  nextCommand: () => KeyConsumer | undefined = () => undefined;
  /** Asked before `i`, `a` and their kin. True when that goes back to the job, so that Insert mode must not start. */
  resumes: () => boolean = () => false;
}
