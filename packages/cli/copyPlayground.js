import { cpSync, existsSync } from 'node:fs';

const BUILD = '../playground/dist';

/** The playground's package is private, so the command carries its build. */
export function copyPlayground() {
  if (!existsSync(`${BUILD}/index.html`))
    throw new Error('The playground is not built. Run "npm run build" in the root folder.');
  cpSync(BUILD, 'dist/playground', { recursive: true });
}
