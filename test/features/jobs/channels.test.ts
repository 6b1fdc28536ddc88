import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { open } from '../../support/editor.ts';

function openEditor(text = '') {
  const vim = open(text);
  onTestFinished(() => {
    vim.editor.onExit.emit();
    vim.editor.host.close();
  });
  const until = (condition) => vim.ex(`for _ in range(2000) | if ${condition} | break | endif | sleep 10m | endfor`);
  return { ...vim, until };
}

/** The editor blocks its thread while it waits, so the server that echoes is another process. Gives its address. */
async function startEchoServer(path) {
  const code = `const server = require('net').createServer((socket) => socket.on('error', () => {}).pipe(socket));
    server.listen(${JSON.stringify(path ? { path } : { host: '127.0.0.1', port: 0 })}, () => console.log('%s', server.address().port));`;
  const server = spawn(process.execPath, ['-e', code]);
  onTestFinished(() => server.kill());
  const [port] = await once(server.stdout, 'data');
  return path ? `unix:${path}` : `127.0.0.1:${port}`.trim();
}

describe('sockets', () => {
  test.each(['port', 'path'])('a JSON channel to a %s gets answers and obeys commands', async (kind) => {
    const vim = openEditor();
    const address = await startEchoServer(kind === 'path' ? `${vim.folder}/socket` : undefined);
    vim.ex(
      `let ch = ch_open('${address}', {'timeout': 20000, 'waittime': 20000, 'callback': {_, m -> extend(g:, {'got': m})}})`,
    );
    expect(vim.echo("[ch_info(ch).sock_mode, ch_evalexpr(ch, {'a': [1]})]")).toBe("['JSON', {'a': [1]}]");
    vim.ex(`call ch_sendraw(ch, '["expr", "6 * 7", -1]')`);
    vim.until("exists('g:got')");
    vim.ex('call ch_close(ch)');
    expect(vim.echo('[got, ch_status(ch)]')).toBe("[42, 'closed']");
  });

  test('a bad address is an error', () => expect(openEditor().ex("call ch_open('nowhere')")).toMatch(/^E475/));
});

describe('jobs', () => {
  test('a JSON message may come in pieces', () => {
    const vim = openEditor();
    vim.ex(
      `let job = job_start(['sh', '-c', 'printf "[0,[1,"; sleep 0.1; printf "2]]"; cat'], {'mode': 'json', 'timeout': 20000})`,
    );
    expect(vim.echo('ch_read(job)')).toBe('[0, [1, 2]]');
  });

  test("a language server's answer is told from its requests", () => {
    const vim = openEditor();
    const framed = (body) => `Content-Length: ${body.length}\\r\\n\\r\\n${body}`;
    const output = framed('{"id":1,"method":"ask"}') + framed('{"id":1,"result":5}');
    vim.ex(
      `let job = job_start(['sh', '-c', 'read header; printf "$0"; cat >/dev/null', '${output}'], {'mode': 'lsp', 'timeout': 20000, 'callback': {_, m -> extend(g:, {'asked': m.method})}})`,
    );
    expect(vim.echo("[ch_evalexpr(job, {'method': 'm'}).result, asked]")).toBe("[5, 'ask']");
  });

  test('output much larger than the pipes comes whole', () => {
    const vim = openEditor();
    vim.ex("let job = job_start('seq 400000', {'out_io': 'buffer', 'out_buf': 1})");
    vim.until("ch_status(job) == 'closed'");
    expect(vim.echo("[line('$'), getline('$')]")).toBe("[400000, '400000']");
  });

  test('a program that is not there ends at once', () => {
    const vim = openEditor();
    vim.ex("let job = job_start('no-such-program')");
    expect(vim.echo('[job_status(job), job_info(job).exitval]')).toBe("['dead', 122]");
  });

  test('none starts in the sandbox', () => expect(openEditor().ex("sandbox call job_start('true')")).toMatch(/^E48/));

  test("a terminal keeps no more lines than 'termwinscroll', and loses none at the end", () => {
    const vim = openEditor();
    vim.ex('set termwinscroll=100 | terminal ++rows=5 seq 5000');
    vim.until("term_getstatus('') == 'finished'");
    expect(vim.echo("[line('$') <= 105, getline('$') - getline(1) + 1 == line('$'), getline('$')]")).toBe(
      "[1, 1, '5000']",
    );
  });
});

test('a message that never ends is given up for the next one', () => {
  const vim = open('', { files: { 'talk.sh': `printf '["ex", "lost'; sleep 0.4; printf '[0, "whole"]'; sleep 5\n` } });
  vim.ex("let job = job_start('sh talk.sh', {'mode': 'json', 'drop': 'never'})");
  expect(vim.echo("ch_read(job, {'timeout': 4000})")).toBe("[0, 'whole']");
  vim.ex('call job_stop(job)');
});
