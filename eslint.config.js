import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** A folder of src/ imports only from the folders before it. */
const LAYERS = [
  'base',
  'text',
  'pattern',
  'vimscript',
  'platform',
  'editor',
  'layout',
  'files',
  'workspace',
  'screen',
  'editing',
  'modes',
  'interpreter',
  'builtins',
  'features',
  'extras',
  'host',
  'api',
  'cli',
];
/** host/ implements platform/ and knows nothing of the editor. */
const KNOWN_TO_HOST = ['base', 'platform', 'host'];
/** Each subfolder of these is reached only through its index.ts. */
const PART_LAYERS = ['features', 'extras'];
const OUTER_LAYERS = ['host', 'cli'];
const OUTSIDE_WORLD = '^(node:)?(fs|child_process|process|os|net|tty|worker_threads)(/|$)';

/** The path under src/, in parts. The library's entry point ranks with api/. */
const partsOf = (path) =>
  path
    .slice(path.lastIndexOf('/src/') + 5)
    .replace(/^index/, 'api/index')
    .split('/');

function whyNotImported([layer, part], [toLayer, toPart, toFile]) {
  if (LAYERS.indexOf(toLayer) > LAYERS.indexOf(layer) || (layer === 'host' && !KNOWN_TO_HOST.includes(toLayer))) {
    return `${layer}/ may not import from ${toLayer}/`;
  }
  const isOtherPart = PART_LAYERS.includes(toLayer) && toFile && (layer !== toLayer || part !== toPart);
  return isOtherPart && toFile !== 'index.ts'
    ? `${toLayer}/${toPart}/ is reached only through its index.ts`
    : undefined;
}

const layerRule = {
  create(context) {
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const target = new URL(source.value, `file://${context.filename}`).pathname;
      const message = whyNotImported(partsOf(context.filename), partsOf(target));
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

/** Changes are announced in one place, and places are moved in one. */
const changeRule = {
  create: (context) => ({
    'ImportSpecifier[imported.name="mapLine"]': (node) =>
      context.report({ node, message: 'Only text/anchors.ts maps lines: keep an anchor, or listen to editor.onMove' }),
    'MemberExpression[object.property.name="onChange"][property.name="emit"]': (node) =>
      context.report({ node, message: 'Only editor/edit.ts announces a change' }),
  }),
};

const errorNumberRule = {
  create(context) {
    const check = (node, text) => {
      if (/\bE\d+:/.test(text) && !context.filename.endsWith('/src/base/errors.ts'))
        context.report({ node, message: 'A numbered error is defined once, in base/errors.ts' });
    };
    return {
      Literal: (node) => typeof node.value === 'string' && check(node, node.value),
      TemplateElement: (node) => check(node, node.value.raw),
    };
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
    plugins: { tvim: { rules: { changes: changeRule, 'error-numbers': errorNumberRule, layers: layerRule } } },
    rules: {
      'tvim/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'tvim/error-numbers': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind="let"]',
          message: 'No module-level mutable state: two editors can live in one process',
        },
        {
          selector: 'CallExpression[callee.property.name="call"] > Literal.arguments:first-child[value=/^[a-z]\\w*$/]',
          message: 'Do not reach our own code by a Vim name: import it, or ask editor.services',
        },
        {
          selector:
            'ExpressionStatement > CallExpression[callee.property.name="get"]:matches([callee.object.name="state"], [callee.object.property.name="state"])',
          message: 'Fetching a slot must start nothing: use state.once with a start function',
        },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/editor/edit.ts', 'src/text/anchors.ts'],
    rules: { 'tvim/changes': 'error' },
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
