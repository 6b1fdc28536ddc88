import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The editor has no module-level state, so test files can share one loaded copy of it.
    isolate: false,
    experimental: { fsModuleCache: true },
    testTimeout: 60_000,
  },
});
