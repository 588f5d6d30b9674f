import { metadataKind } from '@liquid-pipette/connect-client';
import { check, rules } from '@liquid-pipette/core';

const template = `<a b="{{ entity.name }}">{% assign c = entity.slug %}<![CDATA[{{ c | upcse }}]]></a>`;
const base = metadataKind();
const named = (list, name) => list.find((rule) => rule.name === name);

const rule = {
  name: 'mine',
  about: 'Uses all that a rule is given.',
  severity: 'warning',
  check(context) {
    const { source, analysis, kind, liquid, shape, format, flaws, literalText } = context;
    const { placeOf, landingOf, textAt, freshName } = context;
    console.log(source.file, kind.name, typeof liquid.parse, shape.kind, format, flaws.length);
    console.log(literalText().length, freshName('c'), freshName('z'), freshName('z'));
    for (const output of analysis.outputs) {
      const { places } = landingOf(output);
      console.log(textAt(output.expression), placeOf(output.location.start), places.join());
    }
    const [misspelt] = named(rules, 'unknown-filter').check({ ...context });
    console.log(textAt(misspelt.location));
    const ownContext = Object.fromEntries(Object.entries(context));
    const [unescaped] = named(base.rules, 'unescaped-output').check(ownContext);
    console.log(unescaped.fix[0].text.trim());
    return [{ message: 'Mine.', location: source.locate(0, 2) }];
  },
};

const findings = check(template, { file: 't.xml', kind: { ...base, rules: [rule] } });
console.log(findings.map((finding) => `${finding.rule} ${finding.severity}`).join(', '));
// → t.xml metadata function object xml 0
// → 4 c_2 z z_2
// → entity.name text double-quoted
// → c | upcse cdata cdata
// → upcse
// → | escape
// → mine warning, unknown-filter error
