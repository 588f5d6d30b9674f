import fc from 'fast-check';
import { getNamedType, getNullableType, isAbstractType, isLeafType, isListType } from 'graphql';
import { schemas } from './shop.js';

export const PARTIALS = {
  down: "{{ it.name }}({% for child in it.children %}{% render 'down', it: child %}{% endfor %})",
  up: "{% if it.parent %}{% render 'up', it: it.parent %}/{% endif %}{{ it.id }}",
  nodes:
    "{{ it.subs.totalCount }}({% for sub in it.subs.nodes %}{% render 'nodes', it: sub %}{% endfor %})",
  edges:
    "{{ it.name }}({% for edge in it.subs.edges %}{{ edge.cursor }}{% render 'edges', it: edge.node %}{% endfor %})",
  next: "{{ it.name }}{% if it.next %}{% render 'next', it: it.next %}{% endif %}",
  boss: "{{ it.name }}{% for o in it.orders.nodes %}{{ o.status }}{% endfor %}{% if it.manager %}{% render 'boss', it: it.manager %}{% endif %}",
};
const RECURSIVE = {
  Category: ['down', 'up', 'nodes', 'edges', 'next'],
  Named: ['next', 'nodes'],
  Customer: ['boss'],
};
const FINITE = ['Money', 'Shop', 'PageInfo'];

/** Templates that walk the shop's schema. */
export function templates() {
  const schema = schemas.plain;
  const { order, orders, recent, settings, category } = schema.getQueryType().getFields();
  const roots = Object.entries({ order, orders, recent, shop: settings, category });

  return fc.gen().map((draw) => {
    const pick = (choices) => choices[draw(fc.nat, { max: choices.length - 1 })];
    let names = 0;
    const fieldsOf = (type) =>
      (isAbstractType(type) ? schema.getPossibleTypes(type) : [type])
        .flatMap((one) => Object.values(one.getFields()))
        .filter(({ name }) => name !== 'label');

    function use(path, declared, depth) {
      const type = getNullableType(declared);
      if (isListType(type)) return useList(path, type.ofType, depth);
      // In another member of the union, that field is an object with no end.
      const isAmbiguous = path.endsWith('.detail');
      if (isLeafType(type))
        return pick([
          `{{ ${path} }}`,
          `{{ ${path} | ${isAmbiguous ? 'size' : 'json'} }}`,
          `{{ ${path}.a.b[1] | default: 'no' }}`,
          `{% if ${path} %}y{% endif %}`,
        ]);
      const inner = () => {
        const { name, type: below } = pick(fieldsOf(type));
        return use(`${path}.${name}`, below, depth - 1);
      };
      const shallow = [
        () => `{% if ${path} %}y{% else %}n{% endif %}`,
        () => `{{ ${path}.__typename }}`,
        () => `{{ ${path}.size }}{{ ${path}.name }}`,
        () => `{% for pair in ${path} %}{{ pair[0] }}{% endfor %}`,
        () => `{% assign key = shop.tags[9] | default: 'name' %}{{ ${path}[key] }}`,
        ...(FINITE.includes(type.name) && !isAmbiguous ? [() => `{{ ${path} | json }}`] : []),
        ...(RECURSIVE[type.name] ?? []).map((name) => () => `{% render '${name}', it: ${path} %}`),
      ];
      const deep = [
        inner,
        () => `${inner()},${inner()}`,
        () => `{% if ${path} %}${inner()}{% endif %}`,
      ];
      return pick(depth > 0 && pick([1, 1, 1, 0]) ? deep : shallow)();
    }

    function useList(path, item, depth) {
      const name = `v${names++}`;
      const loop = (modifiers) => () =>
        `{% for ${name} in ${path} ${modifiers} %}${use(name, item, depth)};{% else %}none{% endfor %}`;
      const key = () =>
        isLeafType(getNamedType(item)) ? 'size' : pick(fieldsOf(getNamedType(item))).name;
      return pick([
        loop(''),
        loop(''),
        loop(''),
        loop(pick(['limit: 1', 'limit: 3', 'offset: 2', 'reversed', 'offset: 1 limit: 2'])),
        () => use(`${path}${pick(['[0]', '[3]', '.first', '.last', '[-2]'])}`, item, depth),
        () => `{{ ${path}.size }}`,
        () => `{% if ${path} == empty %}e{% endif %}`,
        () => `{{ ${path} | map: '${key()}' | compact | size }}`,
        () => `{% assign ${name} = ${path} | where: '${key()}' | last %}${use(name, item, depth)}`,
      ])();
    }

    const statement = () => {
      const [name, { type }] = pick(roots);
      return use(name, type, 6);
    };
    return Array.from({ length: pick([1, 2, 3]) }, statement).join('\n');
  });
}
