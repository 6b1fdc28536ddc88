// Reads the .cases format that docs/testing.md describes.
const PLAIN_SECTIONS = ['args', 'setup', 'keys', 'script', 'ex', 'screen'];

export function parseCases(source, group) {
  return source
    .split(/^(?==== )/m)
    .filter((block) => block.startsWith('=== '))
    .map((block) => {
      const [title, ...sections] = block.trimEnd().concat('\n').split(/^--- /m);
      const testCase = { group, name: title.split('\n')[0].slice(4), source: block.trimEnd(), files: {} };
      for (const section of sections) {
        const [, kind, name, body] = section.match(/^(\w+) *(.*)\n([^]*)$/);
        if (kind === 'text') testCase.files['doc.txt'] = body;
        else if (kind === 'file') testCase.files[name] = body;
        else if (kind === 'bytes') testCase.files[name] = unescapeBytes(body);
        else if (PLAIN_SECTIONS.includes(kind)) testCase[kind] = body;
        else throw new Error(`${group}: "${testCase.name}" has an unknown section "${kind}"`);
      }
      return testCase;
    });
}

export const formatCase = (name, sections) =>
  `=== ${name}\n${Object.entries(sections)
    .filter(([, body]) => body)
    .map(([kind, body]) => `--- ${kind}\n${body}\n`)
    .join('')}`;

function unescapeBytes(body) {
  const named = { n: '\n', r: '\r', t: '\t', '\\': '\\' };
  const raw = Buffer.from(body.replaceAll('\n', '')).toString('latin1');
  const unescape = (_, hex, name) => (hex ? String.fromCharCode(parseInt(hex, 16)) : named[name]);
  return Buffer.from(raw.replace(/\\(?:x(\w\w)|([nrt\\]))/g, unescape), 'latin1');
}
