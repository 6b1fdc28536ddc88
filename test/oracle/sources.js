// Cases by source name, and Vim's recorded answers to them.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { seeded } from '../support/random.js';
import { formatCase, parseCases } from './case-file.js';

const casesFolder = path.join(import.meta.dirname, 'cases');
const answersFolder = path.join(import.meta.dirname, 'answers');
const answersFile = (source) => path.join(answersFolder, `${source.replace(':', '-')}.jsonl`);

/** `source` is `random:NAME`, the name of a file in cases/, or the path of a .cases file. */
export async function loadCases(source, { count = 200, seed = 1 } = {}) {
  if (source.startsWith('random:')) {
    const { default: generate } = await import(`./generators/${source.slice(7)}.js`);
    const names = Array.from({ length: Number(count) }, (_, index) => `${source} ${seed}.${index}`);
    return parseCases(names.map((name) => formatCase(name, generate(seeded(name)))).join(''), source);
  }
  const file = source.endsWith('.cases') ? source : path.join(casesFolder, `${source}.cases`);
  return parseCases(fs.readFileSync(file, 'utf8'), path.basename(file, '.cases'));
}

/** An answer is filed under its case's text, so that an edited case has none until it is recorded again. */
export const caseId = ({ source }) => createHash('sha256').update(source).digest('hex').slice(0, 12);

/** A case that runs other people's scripts needs them installed, so it is only played live. */
export const isRecordable = ({ source }) => !/\$(REAL_RUNTIME|PLUGINS)/.test(source);

export const recordedSources = () =>
  fs.readdirSync(answersFolder).map((file) => path.basename(file, '.jsonl').replace(/^random-/, 'random:'));

/** The recorded sources, and the files of cases that have no answers. */
export const allSources = () => [
  ...new Set([...recordedSources(), ...fs.readdirSync(casesFolder).map((file) => path.basename(file, '.cases'))]),
];

export function loadAnswers(source) {
  if (!fs.existsSync(answersFile(source))) return new Map();
  const lines = fs.readFileSync(answersFile(source), 'utf8').split('\n').filter(Boolean);
  return new Map(lines.map((line) => JSON.parse(line)));
}

export function saveAnswers(source, answers) {
  fs.writeFileSync(answersFile(source), [...answers].map((entry) => `${JSON.stringify(entry)}\n`).join(''));
}

/** The cases in which tvim is known to differ from Vim, as name → reason. */
export function loadDiffering() {
  const lines = fs.readFileSync(path.join(import.meta.dirname, 'differing.tsv'), 'utf8').split('\n');
  return new Map(lines.filter(Boolean).map((line) => line.split('\t')));
}
