import { parseArgs } from '@liquid-pipette/core';

console.log(JSON.stringify(parseArgs(`a['b c'] 2 size=big`)));
// → ["a['b c']","2",{"__keywords":true,"size":"big"}]
