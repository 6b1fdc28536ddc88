#!/usr/bin/env node
// This folder is CommonJS, because starting Node's loader of ES modules costs more than starting the editor.
require('../dist/launch.cjs');
