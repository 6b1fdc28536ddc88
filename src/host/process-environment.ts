// Where the editor finds itself when it starts.
import { type Bytes, toBytes } from '../base/bytes.ts';

export interface ProcessEnvironment {
  readonly cwd: Bytes;
  readonly env: Map<Bytes, Bytes>;
}

/** The folder of package.json. This code runs from dist/ when it is bundled, and from src/host/ in tests. */
export const PACKAGE_FOLDER = import.meta.dirname.replace(/\/(dist|src\/host)$/, '');

export const RUNTIME_FOLDER: Bytes = toBytes(`${PACKAGE_FOLDER}/runtime`);

const loader = (): NodeJS.Require =>
  process.getBuiltinModule('node:module').createRequire(`${PACKAGE_FOLDER}/package.json`);

export const library = <Exports>(name: string): Exports => loader()(name) as Exports;

export const libraryPath = (name: string): string => loader().resolve(name);

export function surroundingsOf(cwd: string, env: Readonly<Record<string, string | undefined>>): ProcessEnvironment {
  const variables = Object.entries(env).map(([name, value]) => [toBytes(name), toBytes(value ?? '')] as const);
  return { cwd: toBytes(cwd), env: new Map(variables) };
}

export function surroundingsOfProcess(): ProcessEnvironment {
  try {
    return surroundingsOf(process.cwd(), process.env);
  } catch {
    // The working folder has been deleted.
    return surroundingsOf(process.env.PWD ?? '/', process.env);
  }
}
