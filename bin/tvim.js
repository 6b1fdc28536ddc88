#!/usr/bin/env node
// This folder is CommonJS, because starting Node's loader of ES modules costs more than starting the editor.
const refusal =
  process.platform === 'win32'
    ? 'tvim does not run on Windows itself: use it in WSL (https://learn.microsoft.com/windows/wsl/install)'
    : !process.getBuiltinModule && `tvim needs Node 20.19 or newer, and this is ${process.version}`;
if (refusal) {
  console.error(refusal);
  process.exitCode = 1;
} else {
  require('../dist/launch.cjs');
}
