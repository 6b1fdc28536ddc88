// Users and groups. /etc/passwd is quick to read, but lists no people on macOS, nor those from a directory service.
import fs from 'node:fs';
import type { FileSystem } from '../platform/file-system.ts';
import { type Bytes, fromBuffer, toBytes } from '../base/bytes.ts';
import { attemptCall, childProcesses } from './system-calls.ts';

type Accounts = Pick<FileSystem, 'homeOf' | 'userName' | 'groupName' | 'identity'>;

const os = (): typeof import('node:os') => process.getBuiltinModule('node:os');

/** The fields of the row of /etc/passwd or /etc/group that has `value` in `column`. */
function accountRow(table: 'passwd' | 'group', column: number, value: Bytes): Bytes[] | undefined {
  const rows = attemptCall(() => fs.readFileSync(`/etc/${table}`, 'latin1'))?.split('\n');
  return rows?.map((row) => row.split(':')).find((fields) => fields[column] === value);
}

/** Node can ask the system only about its own user; a shell can about any. Only a plain name ever reaches it. */
function homeByShell(user: Bytes): Bytes | undefined {
  if (!/^[A-Za-z_][\w.-]*$/.test(user)) return undefined;
  const { stdout } = childProcesses().spawnSync('/bin/sh', ['-c', `printf %s ~${user}`], { cwd: '/', timeout: 3000 });
  const home = stdout ? fromBuffer(stdout) : '';
  return home.startsWith('/') ? home : undefined;
}

export function createAccounts(): Accounts {
  const ownId = process.getuid?.() ?? 0;
  const homes = new Map<Bytes, Bytes | undefined>();
  const userName = (uid: number): Bytes | undefined =>
    accountRow('passwd', 2, String(uid))?.[0] ??
    (uid === ownId ? attemptCall(() => toBytes(os().userInfo().username)) : undefined);
  return {
    homeOf(user) {
      if (!homes.has(user)) homes.set(user, accountRow('passwd', 0, user)?.[5] ?? homeByShell(user));
      return homes.get(user);
    },
    userName,
    groupName: (gid) => accountRow('group', 2, String(gid))?.[0],
    identity: () => ({
      pid: process.pid,
      uid: ownId,
      user: userName(ownId) ?? String(ownId),
      machine: toBytes(os().hostname()),
    }),
  };
}
