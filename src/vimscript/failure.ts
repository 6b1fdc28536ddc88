import type { Bytes } from '../base/bytes.ts';
import { E, Unwinding, VimError } from '../base/errors.ts';

/** An error that Vim follows with others, as E116 follows a bad argument. Only the first can be caught. */
export class ErrorSeries extends VimError {
  constructor(readonly messages: readonly Bytes[]) {
    super(messages[0]);
  }
}

export const messagesOf = (error: VimError): readonly Bytes[] =>
  error instanceof ErrorSeries ? error.messages : error.message ? [error.message] : [];

/** Adds a later message to what was thrown, if that is an error. */
export const followedByError = (thrown: unknown, message: Bytes): unknown =>
  thrown instanceof VimError ? new ErrorSeries([...messagesOf(thrown), message]) : thrown;

/** Ends the command without a message of its own. */
export function abandon(): never {
  throw new VimError('');
}

/** The error that the user gets for a fault of the editor itself. What is thrown on purpose is thrown again. */
export function asVimError(thrown: unknown): VimError {
  if (thrown instanceof VimError) return thrown;
  if (thrown instanceof Unwinding) throw thrown;
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  if (reason.includes('call stack size')) return new VimError(E.commandTooRecursive);
  if (/^Invalid (string|array) length|allocation failed|Failed to allocate/.test(reason))
    return new VimError(E.outOfMemory);
  return new VimError(E.internalError(reason));
}
