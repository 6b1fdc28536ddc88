// Where the editor finds itself when it starts.
import { createRequire } from 'node:module';
import path from 'node:path';
import { type Bytes, toBytes } from '../text/bytes.ts';

export interface Surroundings {
  readonly cwd: Bytes;
  readonly env: Map<Bytes, Bytes>;
}

/** The folder of package.json. This code runs from dist/ when it is bundled, and from src/host/ in tests. */
export const PACKAGE_FOLDER = import.meta.dirname.replace(/\/(dist|src\/host)$/, '');

export const RUNTIME_FOLDER: Bytes = toBytes(path.join(PACKAGE_FOLDER, 'runtime'));

export const library = <Exports>(name: string): Exports =>
  createRequire(path.join(PACKAGE_FOLDER, 'package.json'))(name) as Exports;

export function surroundingsOf(cwd: string, env: Readonly<Record<string, string | undefined>>): Surroundings {
  const variables = Object.entries(env).map(([name, value]) => [toBytes(name), toBytes(value ?? '')] as const);
  return { cwd: toBytes(cwd), env: new Map(variables) };
}
