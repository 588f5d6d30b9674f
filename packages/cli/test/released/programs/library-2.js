import { analyzeSync, Demand } from '@liquid-pipette/core';

const { selection } = analyzeSync("{{ user.name }} {{ user.orders | map: 'total' | sum }}");
const user = Demand.of(selection).field('user');
console.log(user.names.join(), user.field('orders').item(0, 1).names.join(), user.whole);
// → name,orders total false
