import { analyzeSync, project } from '@liquid-pipette/core';

const { selection } = analyzeSync('{% assign c = order.customer %}Dear {{ c.name }}');
const data = { order: { total: 12, customer: { name: 'A', mail: 'a@example.com' } } };
console.log(JSON.stringify(project(data, selection)));
// → {"order":{"customer":{"name":"A"}}}
