// Bundles src/ into dist/, and has each large bundle leave a V8 code cache beside itself.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = path.join(root, 'dist');

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: { launch: 'src/cli/launch.ts', core: 'src/cli/core.ts' },
  outdir: dist,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  define: { 'import.meta.dirname': '__dirname' },
  write: false,
  logLevel: 'error',
}).catch(() => process.exit(1));

fs.mkdirSync(dist, { recursive: true });
for (const { path: file, text } of outputFiles) {
  // The first line names the content, so that a start need not hash it to find the right cache.
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 16);
  fs.writeFileSync(file, `// ${hash}\n${text}`);
}
