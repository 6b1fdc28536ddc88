import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** A folder of src/ imports only from the folders before it. */
const LAYERS = ['text', 'pattern', 'script', 'editor', 'screen', 'editing', 'modes', 'ex', 'features', 'host', 'cli'];
const OUTER_LAYERS = ['host', 'cli'];
const OUTSIDE_WORLD = '^(node:)?(fs|child_process|process|os|net|tty|worker_threads)(/|$)';

/** Refuses an import from a later layer, and one that reaches into another feature past its index.ts. */
const layerRule = {
  create(context) {
    const partsOf = (path) => path.slice(path.lastIndexOf('/src/') + 5).split('/');
    const [layer, feature] = partsOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value.startsWith('.')) return;
      const target = partsOf(new URL(source.value, `file://${context.filename}`).pathname);
      const rank = LAYERS.includes(target[0]) ? LAYERS.indexOf(target[0]) : LAYERS.indexOf('cli');
      if (LAYERS.includes(layer) && rank > LAYERS.indexOf(layer)) {
        context.report({ node: source, message: `${layer}/ may not import from ${target[0]}` });
      } else if (
        target[0] === 'features' &&
        layer === 'features' &&
        target[1] !== feature &&
        target[2] !== 'index.ts'
      ) {
        context.report({ node: source, message: 'Features reach one another only through index.ts' });
      }
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};

export default typescript.config(
  { ignores: ['dist', 'test/**/samples'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    linterOptions: { noInlineConfig: true },
    rules: {
      // Patterns over byte strings name control codes all the time, and a key handler need not wait for more keys.
      'no-control-regex': 'off',
      'require-yield': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'URL', 'Buffer', 'performance', 'setTimeout', 'clearTimeout'].map((name) => [
          name,
          false,
        ]),
      ),
    },
  },
  {
    // The command is CommonJS, as starting Node's ES module loader costs about 10 ms.
    files: ['bin/*.js'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { tvim: { rules: { layers: layerRule } } },
    rules: {
      'tvim/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind="let"]',
          message: 'No module-level mutable state: two editors can live in one process',
        },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: OUTER_LAYERS.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-globals': ['error', 'process'],
      'no-restricted-imports': ['error', { patterns: [{ regex: OUTSIDE_WORLD, message: 'Go through the Host' }] }],
    },
  },
);
