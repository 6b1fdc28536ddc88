import fs from 'node:fs';
import { expect, test } from 'vitest';

const SOURCE = new URL('../src/', import.meta.url);
const EXPORTED = /^export (?:abstract )?(?:class|interface|type|const|function\*?) (\w+)/gm;

test('no two files export the same name, so that a search finds one meaning', () => {
  const homes = new Map();
  for (const file of fs.readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    for (const [, name] of fs.readFileSync(new URL(file, SOURCE), 'utf8').matchAll(EXPORTED))
      homes.set(name, new Set(homes.get(name)).add(file));
  }
  expect(homes.size).toBeGreaterThan(1000);
  expect([...homes].filter(([, files]) => files.size > 1)).toEqual([]);
});
