import fc from 'fast-check';

const goOn = (name, it) =>
  `{% assign left = left | minus: 1 %}{% if left > 0 %}{% render '${name}', it: ${it}, left: left %}{% endif %}`;

/** They count their levels, since the data has cycles. */
export const PARTIALS = {
  down: `{{ it.name }}({% for child in it.children %}${goOn('down', 'child')}{% endfor %})`,
  few: `{{ it.id }}({% for child in it.children limit: 2 %}${goOn('few', 'child')}{% endfor %})`,
  up: `{{ it.name }}{{ it.products.size }}{% if it.parent %}${goOn('up', 'it.parent')}{% endif %}`,
  both: `{{ it.id }}{% if it.parent %}${goOn('both', 'it.parent.children.last')}{% endif %}`,
  boss: `{{ it.orders.first.total }}{% if it.manager %}${goOn('boss', 'it.manager')}{% endif %}`,
  staff: `{{ it.profile.bio }}{% for one in it.reports %}${goOn('staff', 'one')}{% endfor %}`,
};
const RECURSIVE = { parent: ['down', 'few', 'up', 'both'], manager: ['boss', 'staff'] };

const isRecord = (value) => value?.constructor === Object;

/** Templates that walk the data. Each path goes with the values that it may have. */
export function templates(data) {
  return fc.gen().map((draw) => {
    const pick = (choices) => choices[draw(fc.nat, { max: choices.length - 1 })];
    const keysOf = (values) => [
      ...new Set(values.filter(isRecord).flatMap(Object.getOwnPropertyNames)),
    ];
    const at = (values, key) => [...new Set(values.filter(isRecord).map((one) => one[key]))];
    let names = 0;

    function use(path, values, depth) {
      if (values.some(Array.isArray) && !(values.some(isRecord) && pick([0, 1])))
        return useList(path, [...new Set(values.filter(Array.isArray).flat())], depth);
      const keys = keysOf(values);
      if (!keys.length) {
        const isBig = values.some((value) => typeof value === 'bigint');
        return pick([
          `{{ ${path} }}`,
          `{{ ${path}${isBig ? '' : ' | json'} }}`,
          `{% if ${path} %}y{% endif %}`,
        ]);
      }
      const links = keys.filter((key) => at(values, key).flat().some(isRecord));
      const inner = () => {
        const key = pick(links.length && pick([0, 1]) ? links : keys);
        return use(`${path}.${key}`, at(values, key), depth - 1);
      };
      const shallow = [
        () => `{% if ${path} %}y{% else %}n{% endif %}`,
        () => `{{ ${path}.size }}{{ ${path} | size }}{{ ${path}.nmae }}`,
        () => `{% for pair in ${path} %}{{ pair[${pick([0, 1])}] }}{% endfor %}`,
        () =>
          `{% assign key = missing | default: '${pick(keys)}' %}{{ ${path}[key]${pick(['', '.size', '.name', '[0].id'])} }}`,
        () => `{{ ${path} == ${pick(['order', 'customer', 'order.customer', 'tree.first'])} }}`,
        () => `{{ ${pick(['paid', 'customer.orders', 'order.lines', 'tree'])} contains ${path} }}`,
        ...(keys.includes('views') ? [] : [() => `{{ ${path} | json }}`]),
        ...keys
          .flatMap((key) => RECURSIVE[key] ?? [])
          .map((name) => () => `{% render '${name}', it: ${path}, left: levels %}`),
      ];
      const deep = [inner, () => `${inner()},${inner()}`, () => `${pick(shallow)()}${inner()}`];
      return pick(depth > 0 && pick([1, 1, 1, 0]) ? deep : shallow)();
    }

    function useList(path, items, depth) {
      const name = `v${names++}`;
      const key = pick([...keysOf(items), 'size']);
      const loop = (modifiers) => () =>
        `{% for ${name} in ${path} ${modifiers} %}${use(name, items, depth)};{% else %}none{% endfor %}`;
      const picked = (filters) => () =>
        `{% assign ${name} = ${path} | ${filters} %}${use(name, items, depth)}`;
      return pick([
        loop(''),
        loop(''),
        loop(pick(['limit: 1', 'limit: 3', 'offset: 2', 'reversed', 'offset: 1 limit: 2'])),
        loop('limit: 2'),
        () => use(`${path}${pick(['[0]', '[3]', '.first', '.last', '[-2]'])}`, items, depth),
        () => `${useList(path, items, depth - 1)}${useList(path, items, depth - 1)}`,
        () =>
          `{{ ${path}${pick(['.size', '.size > 0', '.size > 2', '.size >= 12', ' == empty'])} }}`,
        () => `{{ ${path} | map: '${key}' | ${pick(['compact', 'uniq'])} | size }}`,
        picked(pick([`where: '${key}' | last`, 'last', 'reverse | first', 'slice: 1, 2 | last'])),
      ])();
    }

    const statement = () => {
      const name = pick(Object.keys(data));
      return use(name, name === 'nobody' ? data.orders : [data[name]], 4);
    };
    const statements = Array.from({ length: pick([1, 2, 3]) }, statement);
    return `{% assign levels = missing | default: 6 %}${statements.join('\n')}`;
  });
}
