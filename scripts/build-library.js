// Bundles the library into dist/index.js, and writes its types beside it.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import typescript from 'typescript';

const inProject = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const entry = inProject('src/index.ts');

await build({
  entryPoints: [entry],
  outfile: inProject('dist/index.js'),
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
});

// The public types import nothing, so this one file gives them all.
const { outputText } = typescript.transpileDeclaration(fs.readFileSync(entry, 'utf8'), { fileName: 'index.ts' });
fs.writeFileSync(inProject('dist/index.d.ts'), outputText);
