import { metadataKind } from '@liquid-pipette/connect-client';
import { check, fix } from '@liquid-pipette/core';

const options = { kind: metadataKind(), file: 'title.xml' };
console.log(check('<t>{{ entity.name }}</t>', options)[0].rule);
// → unescaped-output
console.log(fix('<t>{{ entity.name }}</t>', options).output);
// → <t>{{ entity.name | escape }}</t>
