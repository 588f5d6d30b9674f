import fc from 'fast-check';

// A name has one type wherever it stands, so a template never contradicts itself.
const NAMES = {
  text: ['name', 'email', 'status', 'blurb', "['two words']"],
  number: ['price', 'qty', 'n'],
  flag: ['isNew', 'gift'],
  date: ['createdAt', 'due'],
  texts: ['tags', 'stuff'],
  object: ['user', 'parent'],
  objects: ['lines', 'children'],
  map: ['labels'],
};

export const PARTIALS = {
  card: '{{ it.name | upcase }}{% if it.gift %}{{ it.price | plus: 1 }}{% endif %}',
  tree: "{{ it.name }}{% for child in it.children %}{% render 'tree', it: child %}{% endfor %}",
};

/** Templates in which every path is used as one type, under the given roots. */
export function typedTemplates() {
  return fc.gen().map((draw) => {
    const pick = (choices) => choices[draw(fc.nat, { max: choices.length - 1 })];
    let aliases = 0;
    const join = (above, name) =>
      above && !name.startsWith('[') ? `${above}.${name}` : above + name;
    const object = (scope) => {
      const start = pick(scope);
      return pick([
        () => start,
        () => start,
        () => join(start, pick(NAMES.object)),
        () => `${join(start, pick(NAMES.objects))}${pick(['[0]', '[2]', '.first', '.last'])}`,
      ])();
    };
    const path = (type, scope) => join(object(scope), pick(NAMES[type]));

    const value = (scope) =>
      pick([
        () => path('text', scope),
        () => path('number', scope),
        () =>
          `${path('text', scope)} | ${pick(['upcase', 'escape', "default: 'x'", 'size', 'truncate: 9', "append: '!'", "split: ',' | last"])}`,
        () =>
          `${path('number', scope)} | ${pick(['plus', 'times', 'divided_by'])}: ${path('number', scope)}`,
        () => `${path('date', scope)} | date: '%Y'`,
        () =>
          `${path('texts', scope)}${pick([" | join: ', '", ' | first', '[3]', '.size', ' | sort | last'])}`,
        () =>
          `${path('objects', scope)} | ${pick(["map: 'name' | join", "sum: 'price'", "where: 'status', 'open' | map: 'qty' | first", "where: 'gift' | map: 'name' | first"])}`,
        () => `${path('map', scope)}[${path('text', scope)}]`,
      ])();
    const condition = (scope) =>
      pick([
        () => path(pick(Object.keys(NAMES)), scope),
        () =>
          `${path('text', scope)} ${pick(['==', '!=', 'contains'])} '${pick(['open', 'late'])}'`,
        () => `${path('number', scope)} ${pick(['==', '>', '<=', '!='])} ${pick([0, 1, 50])}`,
        () => `${path('flag', scope)} == ${pick([true, false])}`,
        () => `${path('texts', scope)} contains 'a'`,
        () => `${path('objects', scope)}.size > 2`,
        () => `${path('text', scope)} == ${path('text', scope)}`,
      ])();

    const block = (scope, depth) =>
      Array.from({ length: pick([1, 2, 3]) }, () => statement(scope, depth)).join(' ');
    const statement = (scope, depth) => {
      const name = `v${aliases++}`;
      const inner = () => block([...scope, name], depth - 1);
      const output = () => `{{ ${value(scope)} }}`;
      if (!depth) return output();
      return pick([
        output,
        output,
        () =>
          `{% if ${condition(scope)} %}${block(scope, depth - 1)}{% else %}${block(scope, depth - 1)}{% endif %}`,
        () =>
          `{% case ${path('text', scope)} %}{% when 'late' %}${block(scope, depth - 1)}{% endcase %}`,
        () => `{% for ${name} in ${path('objects', scope)} %}${inner()}{% endfor %}`,
        () => `{% for ${name} in ${path('texts', scope)} %}{{ ${name} }}{% endfor %}`,
        () =>
          `{% for ${name} in ${path('map', scope)} %}{{ ${name}[0] }}{{ ${name}[1] }}{% endfor %}`,
        () => `{% assign ${name} = ${path('object', scope)} %}${inner()}`,
        () => `{% assign ${name} = ${path('objects', scope)} | find: 'status', 'open' %}${inner()}`,
        () => `{% capture ${name} %}${output()}{% endcapture %}{{ ${name} }}`,
        () => `{% render '${pick(Object.keys(PARTIALS))}', it: ${path('object', scope)} %}`,
      ])();
    };
    return block([''], 3);
  });
}
