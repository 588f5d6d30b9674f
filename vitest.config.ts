import { defineConfig } from 'vitest/config';

// Shared by every package. Siblings resolve to their builds, as they do for users.
export default defineConfig({
  test: {
    include: ['**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    isolate: false,
    expect: { requireAssertions: true },
    server: { deps: { external: [/packages\/[\w-]+\/dist\//] } },
  },
});
