import { toStandardLiquid } from '@liquid-pipette/ntp';

console.log(toStandardLiquid('["{# entity.name #}"]').text);
// → ["{{ entity.name }}"]
