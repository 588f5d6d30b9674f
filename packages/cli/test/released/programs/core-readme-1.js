import { analyzeSync, project } from '@liquid-pipette/core';

const { selection } = analyzeSync('{{ user.name }}');
console.log(project({ user: { name: 'A', mail: 'a@example.com' } }, selection));
// → { user: { name: 'A' } }
