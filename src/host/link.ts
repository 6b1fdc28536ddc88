// The line between the synchronous core and the service, which runs an event loop on another thread.
import type { MessagePort } from 'node:worker_threads';
import type { HostEvent, TerminalModes } from '../platform/host.ts';
import type { Address, JobRequest } from '../platform/processes.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Launch } from './command-line.ts';
import type { ScreenUpdate } from './frame-diff.ts';

/** What the core asks of the service for jobs and sockets. 'start', 'connect' and 'settle' get a reply. */
export type JobOrder =
  | {
      readonly kind: 'start';
      readonly id: number;
      readonly launch: Launch;
      readonly job: Pick<JobRequest, 'streams' | 'pty' | 'needsTruePipes'>;
    }
  | { readonly kind: 'resize'; readonly id: number; readonly rows: number; readonly columns: number }
  | { readonly kind: 'connect'; readonly id: number; readonly address: Address; readonly timeoutMs: number }
  | { readonly kind: 'write'; readonly id: number; readonly data: Bytes }
  | { readonly kind: 'close'; readonly id: number; readonly what: 'in' | 'all' }
  | { readonly kind: 'settle' };

/** What the helper of a host with no terminal is asked. 'watchUserSignal' gets a reply. */
export type HelperOrder = JobOrder | { readonly kind: 'watchUserSignal' };

/** What only a service with a terminal is asked. 'run', 'suspend' and 'move' get a reply. */
type TerminalOrder =
  | { readonly kind: 'paint'; readonly painting: ScreenUpdate }
  | { readonly kind: 'modes'; readonly modes: TerminalModes }
  | { readonly kind: 'send'; readonly codes: Bytes }
  | { readonly kind: 'enter' | 'leave' | 'pause' | 'suspend' | 'interrupt' }
  | { readonly kind: 'run'; readonly launch: Launch; readonly stdio: Descriptors; readonly hasKeyboard: boolean }
  | { readonly kind: 'move'; readonly folder: Bytes }
  /** The core waits for a writer of this pipe, or no longer does. It knows of no CTRL-C `since`, by `Date.now()`. */
  | { readonly kind: 'awaitWriter'; readonly path: string | Uint8Array | undefined; readonly since: number }
  | { readonly kind: 'exit'; readonly status: number; readonly farewell: Bytes };

export type ServiceRequest = HelperOrder | TerminalOrder;

/** For standard input, output and error: an open file, the user's own stream, or nothing. */
export type Descriptors = readonly (number | 'inherit' | 'ignore')[];

export type ServiceEvent =
  | HostEvent
  /** `time` is by `Date.now()`, which all threads share. */
  | { readonly kind: 'typed'; readonly bytes: Bytes; readonly time: number }
  | { readonly kind: 'reply'; readonly value: number | string };

/** One end of the line. Both ends hold the same counters. */
export interface LinkEnd {
  readonly port: MessagePort;
  readonly counters: Int32Array;
}

/** How many reports were ever posted; the core sleeps on this. */
const POSTED = 0;
/** Bytes of output from jobs that the core has not taken yet. */
const UNREAD = 1;
/** Orders that the terminal's service has not carried out yet. */
export const UNDONE = 2;

export const threads = (): typeof import('node:worker_threads') => process.getBuiltinModule('node:worker_threads');

export function openLink(): [LinkEnd, LinkEnd] {
  const { port1, port2 } = new (threads().MessageChannel)();
  const counters = new Int32Array(new SharedArrayBuffer(12));
  return [
    { port: port1, counters },
    { port: port2, counters },
  ];
}

/** With more than this waiting for the core, reading pauses, and so in the end does the program that floods. */
const MAX_UNREAD = 1 << 20;

export const isCoreBehind = ({ counters }: LinkEnd): boolean => Atomics.load(counters, UNREAD) >= MAX_UNREAD;

/** Roughly the bytes that a report holds. */
function weightOf(message: ServiceEvent): number {
  if (message.kind === 'screen') return (message.screen.rows.length + message.screen.scrolled.length) * 100;
  return message.kind === 'output' ? message.data.length : 0;
}

/** The service's way to speak. */
export function report({ port, counters }: LinkEnd, message: ServiceEvent): void {
  Atomics.add(counters, UNREAD, weightOf(message));
  port.postMessage(message);
  Atomics.add(counters, POSTED, 1);
  Atomics.notify(counters, POSTED);
}

/** The service says that it has carried out an order. */
export function markDone({ counters }: LinkEnd): void {
  Atomics.sub(counters, UNDONE, 1);
  Atomics.notify(counters, UNDONE);
}

const MAX_UNDONE = 16;

/** The core's end. */
export class ServiceLink {
  private received = 0;
  private readonly takeMessage = threads().receiveMessageOnPort;

  constructor(private readonly end: LinkEnd) {}

  /** Nothing that was ordered has yet to reach the terminal. */
  get isSettled(): boolean {
    return Atomics.load(this.end.counters, UNDONE) === 0;
  }

  send(order: ServiceRequest): void {
    Atomics.add(this.end.counters, UNDONE, 1);
    this.end.port.postMessage(order);
  }

  /** Waits up to `timeoutMs`. With 0 and no report, this is one read of memory. */
  receive(timeoutMs: number): ServiceEvent | undefined {
    const { counters, port } = this.end;
    if (timeoutMs > 0) Atomics.wait(counters, POSTED, this.received, timeoutMs);
    if (Atomics.load(counters, POSTED) === this.received) return undefined;
    this.received = (this.received + 1) | 0;
    return this.takeMessage(port)?.message as ServiceEvent;
  }

  markRead(message: ServiceEvent): void {
    Atomics.sub(this.end.counters, UNREAD, weightOf(message));
  }

  /** Waits while the terminal is far behind, so that a loop that redraws cannot fill the memory. */
  paint(painting: ScreenUpdate): void {
    this.send({ kind: 'paint', painting });
    const waiting = Atomics.load(this.end.counters, UNDONE);
    if (waiting > MAX_UNDONE) Atomics.wait(this.end.counters, UNDONE, waiting, 1000);
  }
}
