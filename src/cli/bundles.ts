// Loads a bundle of dist/ with a V8 code cache, which saves compiling it at every start.
import fs from 'node:fs';
import vm from 'node:vm';
import { PACKAGE_FOLDER } from '../host/process-environment.ts';
import { attemptCall, nativeBinding } from '../host/system-calls.ts';

interface Bundles {
  core: typeof import('./core.ts');
  service: typeof import('./service.ts');
}

interface Bundle<Exports> {
  readonly exports: Exports;
  /** Stores what has been compiled so far: beside the bundle, or for this user if the build's cache did not fit. */
  saveCache(place: 'dist' | 'user'): void;
}

const DIST = `${PACKAGE_FOLDER}/dist`;

/** A cache fits one build of V8 only. */
const ENGINE = `${process.version}-${process.arch}`;

function userCachePath(name: string): string | undefined {
  const { XDG_CACHE_HOME = '', HOME } = process.env;
  const folder = [XDG_CACHE_HOME, `${HOME}/.cache`].find((path) => path.startsWith('/'));
  return folder && `${folder}/tvim/${name}-${ENGINE}.cache`;
}

/** Loading the whole of Node's zlib module would take three times as long as the sum. */
function checksumOf(data: Buffer): string {
  const { crc32 } = nativeBinding<typeof import('node:zlib')>('zlib');
  return (crc32 ?? process.getBuiltinModule('node:zlib').crc32)(data, 0).toString(16).padStart(8, '0');
}

/** Keeps the code after it aligned, or V8 would copy it. */
const HEADER_BYTES = 64;

/** V8 checks only the length of the source, and runs a damaged cache as it is. */
const headerOf = (stamp: string, code: Buffer): string => `${stamp} ${checksumOf(code)}`.padEnd(HEADER_BYTES);

/** Reads files into the same memory one after another, since touching new memory takes longer than the reading. */
class Reader {
  private space = Buffer.alloc(0);

  /** The result holds until the next read. */
  read(path: string): Buffer {
    const fd = fs.openSync(path, 'r');
    try {
      const { size } = fs.fstatSync(fd);
      // A cache is about twice as long as its source.
      if (size > this.space.length) this.space = Buffer.allocUnsafeSlow(size * 3);
      return this.space.subarray(0, fs.readSync(fd, this.space, 0, size, 0));
    } finally {
      fs.closeSync(fd);
    }
  }
}

function readCache(reader: Reader, path: string | undefined, stamp: string): Buffer | undefined {
  const cache = path === undefined ? undefined : attemptCall(() => reader.read(path));
  const header = cache?.toString('latin1', 0, HEADER_BYTES);
  const code = cache?.subarray(HEADER_BYTES);
  return code && header?.startsWith(stamp) && header === headerOf(stamp, code) ? code : undefined;
}

/** Through another name, so that no editor reads half of it. A cache that cannot be written is no loss. */
function store(path: string, data: Buffer, mode: number): void {
  const draft = `${path}.${process.pid}`;
  try {
    fs.mkdirSync(path.slice(0, path.lastIndexOf('/')), { recursive: true, mode: 0o700 });
    fs.writeFileSync(draft, data, { mode });
    fs.renameSync(draft, path);
  } catch {
    if (fs.existsSync(draft)) fs.unlinkSync(draft);
  }
}

/** Tries each cache in turn. V8 can still refuse one, as when Node runs with other flags. */
function compile(filename: string, source: string, caches: (() => Buffer | undefined)[]): vm.Script {
  let script: vm.Script | undefined;
  for (const [index, read] of caches.entries()) {
    const cachedData = read();
    // Given the same origin twice, V8 would hand back what it compiled the first time, and not look at the cache.
    if (cachedData) script = new vm.Script(source, { filename, cachedData, lineOffset: index });
    if (script?.cachedDataRejected === false) break;
  }
  return script ?? new vm.Script(source, { filename });
}

/**
 * The build wraps a bundle in a function, and puts its hash in a comment on the first line. Each `use` has a cache of
 * its own, since loading one takes as long for code that will not run as for code that will.
 */
export function loadBundle<Name extends keyof Bundles>(name: Name, use: 'batch' | 'terminal'): Bundle<Bundles[Name]> {
  const filename = `${DIST}/${name}.cjs`;
  const reader = new Reader();
  const source = reader.read(filename).toString('latin1');
  const stamp = `${source.slice(3, source.indexOf('\n'))} ${ENGINE}`.slice(0, HEADER_BYTES - 9);
  const paths = { dist: `${DIST}/${name}-${use}.cache`, user: userCachePath(`${name}-${use}`) };
  const caches = [paths.dist, paths.user].map((path) => () => readCache(reader, path, stamp));
  const script = compile(filename, source, caches);
  const module = { exports: {} as Bundles[Name] };
  script.runInThisContext()(module, process.getBuiltinModule, DIST);
  return {
    exports: module.exports,
    saveCache(place) {
      const path = paths[place];
      if (!path || (place === 'user' && script.cachedDataRejected === false)) return;
      const code = script.createCachedData();
      store(path, Buffer.concat([Buffer.from(headerOf(stamp, code)), code]), place === 'user' ? 0o600 : 0o644);
    },
  };
}
