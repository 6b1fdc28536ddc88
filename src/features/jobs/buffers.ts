// Buffers as the input and the output of a job.
import type { TextBuffer } from '../../editor/buffer.ts';
import { insertLines, replaceLines } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { loadBuffer } from '../../files/read.ts';
import { adoptOptions } from '../../editor/workspace/adopt.ts';
import { addBuffer, findBuffer } from '../../workspace/buffers.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { type Bytes, stringToLine } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import type { Channel } from './channel.ts';
import type { JobOptions } from './options.ts';
import { bufferArg } from '../../builtins/workspace/arguments.ts';

export class BufferSink {
  /** The buffer's last line is being typed as the job's input, so output goes above it. */
  keepsLastLine = false;
  isWriting = false;

  /** The buffer's history when the job started. Unloading replaces it, and then the output is dropped for good. */
  private readonly history: TextBuffer['undo'];

  constructor(readonly buffer: TextBuffer) {
    this.history = buffer.undo;
  }

  append(strings: readonly Bytes[]): void {
    const { buffer } = this;
    if (!buffer.isLoaded || buffer.undo !== this.history) return;
    const { lineCount, options, isEmpty } = buffer;
    const followers = windowsShowing(buffer).filter(({ cursor }) => cursor.line === lineCount && cursor.col === 0);
    const { modifiable } = options;
    options.modifiable = this.isWriting = true;
    try {
      buffer.undo.close();
      if (isEmpty && !this.keepsLastLine) replaceLines(buffer, 1, 1, strings.map(stringToLine));
      else insertLines(buffer, lineCount - Number(this.keepsLastLine), strings.map(stringToLine));
    } finally {
      options.modifiable = modifiable;
      this.isWriting = false;
    }
    for (const window of followers) window.cursor = { line: buffer.lineCount, col: 0 };
  }
}

function loadAsScratch(buffer: TextBuffer): void {
  adoptOptions(buffer);
  Object.assign(buffer.options, { buftype: 'nofile', bufhidden: 'hide' });
  loadBuffer(buffer);
}

function newOutputBuffer(editor: Editor, name: Bytes, heading: Bytes | undefined): TextBuffer {
  const buffer = addBuffer(editor, name, { listed: true });
  loadAsScratch(buffer);
  if (heading) new BufferSink(buffer).append([heading]);
  return buffer;
}

export function sinkFor(editor: Editor, stream: 'out' | 'err', options: JobOptions): BufferSink {
  const name = options[`${stream}_name`] ?? '';
  const heading =
    options[`${stream}_msg`] === false ? undefined : `Reading from channel ${stream === 'out' ? 'output' : 'error'}...`;
  const known = editor.buffers.get(options[`${stream}_buf`] ?? 0) ?? (name ? findBuffer(editor, name) : undefined);
  const buffer = known ?? newOutputBuffer(editor, name, heading);
  if (!buffer.isLoaded) loadAsScratch(buffer);
  const isModifiable = options[`${stream}_modifiable`] !== false;
  if (isModifiable && !buffer.options.modifiable) fail(E.notModifiable);
  buffer.options.modifiable = isModifiable;
  return new BufferSink(buffer);
}

export function inputBuffer(editor: Editor, { in_buf, in_name }: JobOptions): TextBuffer {
  const number = in_buf ?? bufferArg(editor, in_name ?? fail(E.inputBufferMissing))?.number ?? -1;
  const buffer = editor.buffers.get(number) ?? fail(E.noMatchingBuffer(in_name ?? ''));
  return buffer.isLoaded ? buffer : fail(E.bufferMustBeLoaded(in_name ?? number));
}

/** Each line with its line break. */
export function linesToSend(buffer: TextBuffer, first = 1, last = buffer.lineCount): Bytes[] {
  return buffer.text.chunks(Math.max(first, 1), clamp(last, 0, buffer.lineCount)).map((chunk) => `${chunk.text}\n`);
}

/** Sends the lines and closes the input; with "in_top" 0, sends each line once there is another below it. */
export function feedFromBuffer(channel: Channel, buffer: TextBuffer, { in_top, in_bot }: JobOptions): void {
  if (in_top === 0 && in_bot === undefined) return followBuffer(channel, buffer);
  for (const part of linesToSend(buffer, in_top, in_bot)) channel.send(part, 'job_start');
  channel.closeInput();
}

function followBuffer(channel: Channel, buffer: TextBuffer): void {
  const sinks = channel.inlets.flatMap(({ sink }) => (sink?.buffer === buffer ? [sink] : []));
  for (const sink of sinks) sink.keepsLastLine = true;
  channel.inputBuffer = buffer;
  let next = buffer.lineCount;
  const stop = buffer.editor.onChange.listen((changed) => {
    if (!channel.outlet.isOpen) return stop();
    if (changed !== buffer) return;
    const isTyped = !sinks.some((sink) => sink.isWriting);
    if (isTyped) for (const part of linesToSend(buffer, next, buffer.lineCount - 1)) channel.send(part, 'job_start');
    next = buffer.lineCount;
  });
}
