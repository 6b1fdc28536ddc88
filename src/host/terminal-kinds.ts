// What a terminal can do, judged from the environment alone: the editor never waits for a terminal's reply.
import type { Bytes } from '../base/bytes.ts';

type Environment = ReadonlyMap<Bytes, Bytes>;

export function colorsOf(env: Environment): number {
  const term = env.get('TERM') ?? '';
  if (env.get('NO_COLOR') || /^(dumb|vt\d+|.*-mono|.*-m)$/.test(term)) return 0;
  if (/256|direct|kitty|alacritty|foot|wezterm|ghostty|contour/.test(term) || env.get('COLORTERM')) return 256;
  return term.includes('16color') ? 16 : 8;
}

/** Curly, dotted and coloured ones. */
export const hasFancyUnderlines = (env: Environment): boolean =>
  /tmux|kitty|alacritty|foot|wezterm|ghostty|contour/.test(env.get('TERM') ?? '') ||
  /iTerm|WezTerm|vscode|ghostty/.test(env.get('TERM_PROGRAM') ?? '') ||
  Number(env.get('VTE_VERSION')) >= 5102;
