import type { Command } from '../../interpreter/command.ts';

/** The rows of a command for the quickfix list and for a window's location list. LIST in `help` stands for either. */
export function twins(names: string, help: string, row: Omit<Command, 'name' | 'help'>): Command[] {
  return names
    .split(' ')
    .map((name, i) => ({ ...row, name, help: help.replace('LIST', i === 0 ? 'quickfix list' : 'location list') }));
}
