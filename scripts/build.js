// Bundles src/ into dist/, and makes the V8 code caches. `--readable` keeps the names, for profiling.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transformSync } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = path.join(root, 'dist');

/** Node loads these itself. */
const ENTRIES = ['launch', 'worker', 'warm-up'];
/** src/cli/bundles.ts loads these, with a cache. */
const CACHED = ['core', 'service'];

/** A cached bundle is read as Latin-1, which is quickest. esbuild escapes strings, but not comments or RegExps. */
const toAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * esbuild makes a `var` of each top-level constant and class. V8 takes only a `let` that is never assigned for a
 * constant, and only then inlines what it names without a check.
 */
function finished(bundle) {
  const code = bundle.replace(/^var /gm, 'let ');
  return process.argv.includes('--readable') ? code : transformSync(code, { minify: true, format: 'cjs' }).code;
}

function wrapped(code) {
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 16);
  return `// ${hash}\n(function (module, require, __dirname) {${toAscii(code)}})`;
}

/** To import a module of Node by default, esbuild would copy its every property, which takes a millisecond each time. */
const plainBuiltins = {
  name: 'plain-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|net|os|tty|vm)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'builtin' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `export default require('${path}');`,
    }));
  },
};

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: [...ENTRIES, ...CACHED].map((name) => `src/cli/${name}.ts`),
  outdir: dist,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  define: { 'import.meta.dirname': '__dirname' },
  inject: ['src/host/clock.ts'],
  plugins: [plainBuiltins],
  write: false,
  logLevel: 'error',
}).catch(() => process.exit(1));

fs.mkdirSync(dist, { recursive: true });
for (const { path: file, text } of outputFiles) {
  const code = finished(text);
  fs.writeFileSync(file, CACHED.includes(path.basename(file, '.cjs')) ? wrapped(code) : code);
}

// Without the caches the editor only starts more slowly, so a failure here does not fail the build.
spawnSync(process.execPath, [path.join(dist, 'warm-up.cjs')], {
  stdio: 'ignore',
  timeout: 20_000,
});
