// Loads a bundle of dist/ with a V8 code cache, which saves compiling it at every start.
import fs from 'node:fs';
import vm from 'node:vm';
import { PACKAGE_FOLDER } from '../host/process-environment.ts';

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

function readIfThere(path: string | undefined): Buffer | undefined {
  return path !== undefined && fs.existsSync(path) ? fs.readFileSync(path) : undefined;
}

/** A cache fits one version of V8 only. */
function userCachePath(name: string): string | undefined {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const folder = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  return folder && `${folder}/tvim/${name}-${process.versions.v8}-${process.arch}.cache`;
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

/** Tries each cache in turn. V8 checks only the source's length, so a cache starts with the source's hash. */
function compile(filename: string, source: string, hash: string, caches: (string | undefined)[]): vm.Script {
  for (const path of caches) {
    const cache = readIfThere(path);
    if (cache?.toString('latin1', 0, hash.length) !== hash) continue;
    const script = new vm.Script(source, { filename, cachedData: cache.subarray(hash.length) });
    if (!script.cachedDataRejected) return script;
  }
  return new vm.Script(source, { filename });
}

/**
 * The build wraps a bundle in a function, and puts its hash in a comment on the first line. Each `use` has a cache of
 * its own, since loading one takes as long for code that will not run as for code that will.
 */
export function loadBundle<Name extends keyof Bundles>(name: Name, use: 'batch' | 'terminal'): Bundle<Bundles[Name]> {
  const filename = `${DIST}/${name}.cjs`;
  const source = fs.readFileSync(filename, 'latin1');
  const hash = source.slice(3, source.indexOf('\n'));
  const paths = { dist: `${DIST}/${name}-${use}.cache`, user: userCachePath(`${name}-${use}`) };
  const script = compile(filename, source, hash, [paths.dist, paths.user]);
  const module = { exports: {} as Bundles[Name] };
  script.runInThisContext()(module, process.getBuiltinModule, DIST);
  return {
    exports: module.exports,
    saveCache(place) {
      const path = paths[place];
      if (!path || (place === 'user' && script.cachedDataRejected === false)) return;
      store(path, Buffer.concat([Buffer.from(hash), script.createCachedData()]), place === 'user' ? 0o600 : 0o644);
    },
  };
}
