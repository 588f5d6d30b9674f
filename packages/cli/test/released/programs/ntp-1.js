import { metadataKind } from '@liquid-pipette/connect-client';
import { analyzeSync, check } from '@liquid-pipette/core';
import { ntpKind, toStandardLiquid } from '@liquid-pipette/ntp';

const job = '{"name": "{# master.filename #}"}';
console.log(check(job, { kind: ntpKind(metadataKind(), { inputs: { master: 'Master' } }) }).length);
// → 0

const { text, originalOffset } = toStandardLiquid(job);
console.log(text, originalOffset(analyzeSync(text).references[0].location.start));
// → {"name": "{{ master.filename }}"} 13
