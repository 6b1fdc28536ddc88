// Writes docs/screenshot.svg from a real run of the built editor: two files side by side, and the finder over them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

const ROOT = path.join(import.meta.dirname, '..');
const [COLUMNS, ROWS] = [120, 36];
const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [8.4, 18, 10];
const [FOREGROUND, BACKGROUND] = ['#d8d8d8', '#1c1c1c'];
const BASE_COLORS =
  '000000 cd3131 0dbc79 e5e510 2472c8 bc3fbc 11a8cd e5e5e5 666666 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db ffffff';
const ARGS = [
  '--clean',
  '-n',
  '--cmd',
  'set number nowrap',
  '-c',
  'colorscheme slate',
  '-O',
  'src/text/change.ts',
  'README.md',
];
const KEYS = [':Files src\r', 'scroll'];

const hex = (parts) => `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`;

function paletteColor(index) {
  if (index < 16) return `#${BASE_COLORS.split(' ')[index]}`;
  if (index >= 232) return hex(Array(3).fill(8 + (index - 232) * 10));
  return hex([36, 6, 1].map((unit) => [0, 95, 135, 175, 215, 255][Math.floor((index - 16) / unit) % 6]));
}

function lookOf(cell) {
  const color = (isDefault, isRgb, value, usual) =>
    isDefault ? usual : isRgb ? `#${value.toString(16).padStart(6, '0')}` : paletteColor(value);
  const colors = [
    color(cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor(), FOREGROUND),
    color(cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor(), BACKGROUND),
  ];
  const [fill, background] = cell.isInverse() ? colors.reverse() : colors;
  return { background, font: `fill="${fill}"${cell.isBold() ? ' font-weight="bold"' : ''}` };
}

/** Stretches of cells that look alike. */
function runsOf(line) {
  const runs = [];
  for (let column = 0; column < COLUMNS; column++) {
    const cell = line.getCell(column);
    const look = lookOf(cell);
    if (runs.at(-1)?.font !== look.font || runs.at(-1).background !== look.background)
      runs.push({ ...look, column, chars: [] });
    runs.at(-1).chars.push(cell.getChars() || ' ');
  }
  return runs;
}

/** Each word gets its own place and length, so that the picture keeps its columns in any font. */
function drawRun({ background, font, column, chars }, row) {
  const x = (offset) => (MARGIN + (column + offset) * CELL_WIDTH).toFixed(1);
  const width = (cells) => (cells * CELL_WIDTH).toFixed(1);
  const y = MARGIN + row * CELL_HEIGHT;
  const box = `<rect x="${x(0)}" y="${y}" width="${width(chars.length)}" height="${CELL_HEIGHT}" fill="${background}"/>`;
  const words = [...chars.join('').matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const text = word.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    return `<text x="${x(index)}" y="${y + 13}" textLength="${width(word.length)}" ${font}>${text}</text>`;
  });
  return (background === BACKGROUND ? '' : box) + words.join('');
}

function toSvg(screen) {
  const size = `width="${COLUMNS * CELL_WIDTH + 2 * MARGIN}" height="${ROWS * CELL_HEIGHT + 2 * MARGIN}"`;
  const rows = Array.from({ length: ROWS }, (_, row) =>
    runsOf(screen.getLine(row))
      .map((run) => drawRun(run, row))
      .join(''),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="DejaVu Sans Mono, Menlo, monospace" font-size="14">`,
    `<rect ${size} rx="6" fill="${BACKGROUND}"/>`,
    ...rows,
    '</svg>\n',
  ].join('\n');
}

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'tvim-screenshot-'));
const terminal = new xterm.Terminal({ cols: COLUMNS, rows: ROWS, allowProposedApi: true });
const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', TERM: 'xterm-256color' };
const editor = pty.spawn(process.execPath, ['bin/tvim.js', ...ARGS], { cwd: ROOT, env, cols: COLUMNS, rows: ROWS });
editor.onData((data) => terminal.write(data));
for (const keys of [...KEYS, '']) {
  await sleep(3000);
  editor.write(keys);
}
fs.writeFileSync(path.join(ROOT, 'docs/screenshot.svg'), toSvg(terminal.buffer.active));
editor.kill();
editor.onExit(() => fs.rmSync(home, { recursive: true, force: true }));
