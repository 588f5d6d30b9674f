import { compile, project } from '@liquid-pipette/core';

const database = { user: { name: 'R&D', history: ['long'] } };
const source = { fetch: async (selection) => project(database, selection) };

const template = await compile('<to>{{ user.name }}</to>', { file: 'letter.xml' });
const { output, warnings } = await template.render({ source });
console.log(output, warnings.length);
// → <to>R&amp;D</to> 0
