import { FileError, type FileSystem } from '../platform/file-system.ts';
import type { Host, HostEvent } from '../platform/host.ts';
import type { Processes } from '../platform/processes.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { ESC } from '../base/keys.ts';
import { pause } from './system-calls.ts';
import { library, wasmLibrary } from './process-environment.ts';

const nothing = (): undefined => undefined;
const never = (): boolean => false;

function refuseFile(): never {
  throw new FileError('EACCES', E.noAccessToFiles);
}

const refuseProgram = (): never => fail(E.thisEditorCannotRunPrograms);

const NO_FILES: FileSystem = {
  info: nothing,
  linkInfo: nothing,
  list: nothing,
  readLink: nothing,
  realPath: nothing,
  homeOf: nothing,
  userName: nothing,
  groupName: nothing,
  allows: never,
  isRunning: never,
  open: refuseFile,
  makeFolder: refuseFile,
  remove: refuseFile,
  removeFolder: refuseFile,
  rename: refuseFile,
  setMode: refuseFile,
  setModified: refuseFile,
  identity: () => ({ pid: 0, uid: -1, user: '', machine: '' }),
};

const NO_PROCESSES: Processes = {
  run: refuseProgram,
  start: refuseProgram,
  connect: refuseProgram,
  write: nothing,
  close: nothing,
  resize: nothing,
  signal: never,
};

/** The host of an embedded editor. Nobody types into it, and by default it reaches neither files nor programs. */
export function embeddedHost(system?: Host): Host {
  return {
    operatingSystem: process.platform,
    get cwd(): Bytes {
      return system?.cwd ?? '/';
    },
    set cwd(folder: Bytes) {
      if (system) system.cwd = folder;
    },
    env: system?.env ?? new Map(),
    runtimeFolder: system?.runtimeFolder ?? '/runtime',
    files: system?.files ?? NO_FILES,
    processes: system?.processes ?? NO_PROCESSES,
    terminal: undefined,
    nextEvent(timeoutMs, keyRules): HostEvent | undefined {
      // A prompt that would wait for ever is cancelled instead.
      if (keyRules && timeoutMs === Infinity) return { kind: 'keys', keys: ESC };
      if (system) return system.nextEvent(timeoutMs);
      if (timeoutMs > 0) pause(timeoutMs);
      return undefined;
    },
    takeInterrupt: never,
    isShortOfMemory: never,
    expectUserSignal: nothing,
    draw: nothing,
    readInput: () => 0,
    writeOutput: nothing,
    writeError: nothing,
    library,
    wasmLibrary,
  };
}
