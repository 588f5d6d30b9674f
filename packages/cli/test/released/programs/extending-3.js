import { check, liquidKind } from '@liquid-pipette/core';

const noSecrets = {
  name: 'no-secrets',
  about: 'A secret is printed.',
  severity: 'error',
  check: ({ analysis }) =>
    analysis.outputs
      .filter(({ texts }) => texts.some(({ steps }) => steps[0] === 'secrets'))
      .map(({ location }) => ({ message: 'Do not print a secret.', location })),
};
const kind = { ...liquidKind, name: 'mail', rules: [noSecrets] };
console.log(check('{% assign s = secrets.key %}{{ s | upcase }}', { kind })[0].message);
// → Do not print a secret.
