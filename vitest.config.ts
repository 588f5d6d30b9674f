import { defineConfig } from 'vitest/config';

// Shared by every package. Siblings resolve to their builds, as they do for users.
export default defineConfig({
  test: {
    include: ['**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    isolate: false,
    // Nx forces colour on. With the user's NO_COLOR too, every child Node would print a warning.
    env: { FORCE_COLOR: '0' },
    expect: { requireAssertions: true },
    server: { deps: { external: [/packages\/[\w-]+\/dist\//] } },
  },
});
