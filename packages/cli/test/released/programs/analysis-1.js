import { analyzeSync } from '@liquid-pipette/core';

const analysis = analyzeSync(`
  {% assign lines = order.lines | where: 'shipped' %}
  {% for line in lines %}{{ rates[line.sku].amount }}{% endfor %}`);
console.log(analysis.globals.paths.join(' '));
// → order.lines order.lines[*].shipped order.lines[*].sku rates.*.amount
