// Where the editor finds itself when it starts.
import { type Bytes, toBytes } from '../base/bytes.ts';
import { aboutProcess } from './system-calls.ts';

export interface ProcessEnvironment {
  /** Undefined for an editor that owns its process, and so that process's working folder, signals and memory. */
  readonly cwd: Bytes | undefined;
  readonly env: Map<Bytes, Bytes>;
}

/** The folder of package.json. This code runs from dist/ when it is bundled, and from src/host/ in tests. */
export const PACKAGE_FOLDER = import.meta.dirname.replace(/\/(dist|src\/host)$/, '');

export const RUNTIME_FOLDER: Bytes = toBytes(`${PACKAGE_FOLDER}/runtime`);

const loader = (): NodeJS.Require =>
  process.getBuiltinModule('node:module').createRequire(`${PACKAGE_FOLDER}/package.json`);

export const library = <Exports>(name: string): Exports => loader()(name) as Exports;

export const libraryPath = (name: string): string => loader().resolve(name);

interface WasmSettings {
  instantiateWasm(imports: object, receive: (instance: object) => object): object;
  print(): void;
  printErr(): void;
}

/** The types of Node leave WebAssembly out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

/**
 * The core cannot await. Emscripten's loader fills in the object that it is given, and awaits only to fetch the code,
 * which it is handed here, and to reach Node's files, which it leaves alone when it takes itself for a renderer.
 */
export function wasmLibrary<Exports>(name: string): Exports {
  const code = new WebAssembly.Module(process.getBuiltinModule('node:fs').readFileSync(libraryPath(`${name}.wasm`)));
  const { default: start } = library<{ default(settings: WasmSettings): unknown }>(`${name}.js`);
  const module: WasmSettings = {
    instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(code, imports)),
    print: () => undefined,
    printErr: () => undefined,
  };
  const outer: unknown = Reflect.get(process, 'type');
  Reflect.set(process, 'type', 'renderer');
  try {
    start(module);
  } finally {
    Reflect.set(process, 'type', outer);
  }
  return module as Exports;
}

const variablesOf = (env: Readonly<Record<string, string | undefined>>): Map<Bytes, Bytes> =>
  new Map(Object.entries(env).map(([name, value]) => [toBytes(name), toBytes(value ?? '')]));

export function surroundingsOf(cwd: string, env: Readonly<Record<string, string | undefined>>): ProcessEnvironment {
  return { cwd: toBytes(cwd), env: variablesOf(env) };
}

const REPLACEMENT_CHAR = toBytes('\ufffd');

/** Node mangles a value that is not UTF-8, but Linux still has its bytes. */
export function surroundingsOfProcess(): ProcessEnvironment {
  const env = variablesOf(process.env);
  for (const [name, value] of env) {
    if (!value.includes(REPLACEMENT_CHAR)) continue;
    const entries = aboutProcess('environ').split('\0');
    env.set(name, entries.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1) ?? value);
  }
  return { cwd: undefined, env };
}
