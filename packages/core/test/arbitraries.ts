import fc from 'fast-check';
import { filters } from 'liquidjs';

/**
 * Few names, used for variables, keys and text alike, so that random templates hit random data.
 */
const NAMES = ['a', 'b', 'c', 'p'];
export const KEYS = [
  ...NAMES,
  ...NAMES,
  ...NAMES,
  'size',
  'first',
  'last',
  'length',
  'name',
  'items',
];
const PARTIALS = ['a', 'b', 'c'];
const SKIPPED = ['sample'];
const LIST_FILTERS = `first last reverse compact uniq pop shift size join json default concat push
  slice map where sort find group_by where_exp group_by_exp split append`.split(/\s+/);

export class Dice {
  constructor(rolls) {
    this.rolls = rolls;
  }
  below(count) {
    return this.rolls.next().value % count;
  }
  pick(choices) {
    return choices[this.below(choices.length)];
  }
  oneOf(...makers) {
    return this.pick(makers)();
  }
  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make);
  }
  maybe(make, odds = 3) {
    return this.below(odds) === odds - 1 ? make() : '';
  }
}

class Writer {
  constructor(dice, options, extraFilters) {
    this.dice = dice;
    this.options = options;
    this.filters = [...Object.keys(filters).filter((name) => !SKIPPED.includes(name))];
    this.extraFilters = extraFilters;
  }

  path(depth = 1) {
    const { dice } = this;
    const odd = () =>
      dice.pick([
        'u',
        'u',
        'forloop',
        'include',
        'include',
        'block.super',
        'size',
        'undefined',
        '[a]',
      ]);
    const root = dice.maybe(odd, 25) || dice.pick(NAMES);
    const step = () =>
      dice.maybe(() => `[${dice.pick([0, 1, -1])}]`, 6) ||
      (depth && dice.maybe(() => `[${this.path(depth - 1)}]`, 8)) ||
      `.${dice.pick(KEYS)}`;
    return root + dice.some(2, step).join('');
  }

  literal() {
    const { dice } = this;
    return dice.oneOf(
      () => `'${dice.pick(NAMES)}'`,
      () => `'${dice.pick([...KEYS, '', 'a,b', 'a.b', ','])}'`,
      () => dice.pick(['0', '1', '2', '-1']),
      () => dice.pick(['nil', 'true', 'false', 'empty', 'blank']),
    );
  }

  value() {
    const { dice } = this;
    const grouped = () => (this.options.groupedExpressions ? `(${this.pipeline(1)})` : '');
    return (
      dice.maybe(() => this.literal(), 4) ||
      dice.maybe(() => `(${dice.pick([0, 1])}..${dice.pick([1, 2, 10, 'a.size'])})`, 15) ||
      dice.maybe(grouped, 10) ||
      this.path()
    );
  }

  condition() {
    const { dice } = this;
    const operator = () => dice.pick(['==', '==', '!=', '<', '>=', 'contains', 'and', 'or']);
    const rest = dice.some(2, () => ` ${operator()} ${this.value()}`).join('');
    const counted = () =>
      `${this.path()}.size ${dice.pick(['>', '>=', '==', '<'])} ${dice.below(3)}`;
    return dice.maybe(() => 'not ', 10) + (dice.maybe(counted, 6) || this.value()) + rest;
  }

  filter() {
    const { dice } = this;
    const name = dice.pick(
      dice.pick([LIST_FILTERS, this.filters, this.extraFilters ?? LIST_FILTERS]),
    );
    const key = () => dice.maybe(() => this.value(), 6) || `'${this.path().replaceAll("'", '')}'`;
    let args = dice.some(2, () => this.value());
    if (name.endsWith('_exp')) {
      const code = dice.oneOf(
        () => this.condition(),
        () => `${this.path()} | ${dice.pick(['size', 'first', 'json'])}`,
      );
      args = [`'${dice.pick(NAMES)}'`, dice.maybe(() => this.path(), 10) || JSON.stringify(code)];
    } else if (/^(map|sort|sum|where|reject|find|has|group_by)/.test(name)) {
      args = [key(), ...args.slice(1)].slice(dice.below(8) === 7 ? 2 : 0);
    } else if (name === 'slice' && dice.below(3))
      args = [dice.below(2), ...dice.some(1, () => dice.below(3))];
    else if (/^(append|prepend|default|concat|push|split)$/.test(name)) args = [this.value()];
    const start =
      name === 'map' ? dice.maybe(() => dice.pick([' | first', ' | slice: 1, 1']), 2) : '';
    return ` | ${name}${args.length ? `: ${args.join(', ')}` : ''}${start}`;
  }

  pipeline(most = 2) {
    return this.value() + this.dice.some(most, () => this.filter()).join('');
  }

  body(depth, most = 3) {
    return Array.from({ length: 1 + this.dice.below(most) }, () => this.statement(depth)).join('');
  }

  statement(depth) {
    const { dice } = this;
    const name = () => dice.pick(NAMES);
    const simple = [
      () => `{{ ${this.path()} }}`,
      () => `{{ ${this.pipeline()} }};`,
      () => `{{ ${this.pipeline()} | json }}`,
      () => `{% assign ${name()} = ${this.path()} %}`,
      () => `{% assign ${name()} = ${this.pipeline()} %}`,
      () => `{% assign p = p.${name()} %}`,
      // It is seldom read, and often known.
      () =>
        dice.oneOf(
          () => `{% assign u = ${this.pipeline()} %}`,
          () => `{% assign ${name()} = ${this.literal()} %}`,
          () => `{% capture u %}${this.body(Math.max(depth - 1, 0), 1)}{% endcapture %}`,
        ),
      () =>
        dice.oneOf(
          () => name(),
          () => `{% ${dice.pick(['break', 'continue'])} %}`,
          () => `{% ${dice.pick(['increment', 'decrement'])} ${name()} %}`,
          () =>
            `{% cycle ${dice.maybe(() => `${this.value()}: `)}${this.value()}, ${this.value()} %}`,
          () => `{% liquid\nassign ${name()} = ${this.path()}\necho ${this.pipeline()}\n%}`,
          () => `{% raw %}${name()}{% endraw %}`,
        ),
      () => this.call(),
      () => this.call(),
    ];
    return dice.pick(depth ? [...simple, ...this.blocks(depth - 1)] : simple)();
  }

  blocks(depth) {
    const { dice } = this;
    const name = () => dice.pick(NAMES);
    const body = () => this.body(depth);
    const otherwise = () => dice.maybe(() => `{% else %}${body()}`, 2);
    const modifier = () =>
      dice.pick([
        ' reversed',
        ` limit: ${this.value()}`,
        ` limit: ${dice.below(3)}`,
        ' limit: 1',
        ' offset: 1',
        ' offset: continue',
      ]);
    const branch = (tag) => {
      const first = `{% ${tag} ${this.condition()} %}${body()}`;
      const second = dice.maybe(() => `{% elsif ${this.pipeline(1)} %}${body()}`);
      return `${first}${second}${otherwise()}{% end${tag} %}`;
    };
    const loop = (tag, rest = () => '') =>
      `{% ${tag} ${name()} in ${this.value()}${dice.some(2, modifier).join('')} %}${body()}${rest()}{% end${tag} %}`;
    const when = () =>
      `{% when ${this.value()}${dice.maybe(() => `, ${this.literal()}`)} %}${body()}`;
    return [
      () => branch('if'),
      () => loop('for', otherwise),
      () => loop('for'),
      () => `{% capture ${name()} %}${body()}{% endcapture %}`,
      () =>
        dice.oneOf(
          () => branch('unless'),
          () => loop('tablerow'),
          () =>
            `{% case ${this.value()} %}${dice.some(3, when).join('')}${otherwise()}{% endcase %}`,
          () => `{% block ${dice.pick(['', 'a', 'a', 'b'])} %}${body()}{% endblock %}`,
          () => `{% twice ${this.value()} %}${body()}{% endtwice %}`,
          () => `{% again ${this.value()} %}${body()}{% endagain %}`,
        ),
    ];
  }

  partialName(name) {
    const { dice, options } = this;
    if (options.dynamicPartials === false) return dice.maybe(() => '{{p}}', 20) || name;
    return dice.maybe(() => dice.pick(['p', "'{{ p }}'"]), 20) || `'${name}'`;
  }

  call() {
    const { dice } = this;
    const tag = dice.pick(['render', 'include']);
    const separator = tag === 'include' && this.options.jekyllInclude ? '=' : ': ';
    const alias = () => (tag === 'render' ? dice.maybe(() => ` as ${dice.pick(NAMES)}`, 2) : '');
    const keyword = tag === 'render' ? dice.pick(['with', 'for']) : 'with';
    const binding = dice.maybe(() => ` ${keyword} ${this.value()}${alias()}`, 2);
    const named = dice.some(2, () => `, ${dice.pick(NAMES)}${separator}${this.value()}`).join('');
    const name = dice.pick(dice.below(2) && this.later.length ? this.later : PARTIALS);
    const written = this.partialName(name);
    const call = `{% ${tag} ${written}${binding}${named} %}`;
    // The counter ends recursion, which would otherwise rarely render.
    const mayRecurse = !this.later.includes(name) || written.includes('p');
    return mayRecurse ? `{% if fuel.left %}${call}{% endif %}` : call;
  }

  /** A file may only take a later one as its layout, since LiquidJS cannot finish a cycle. */
  file(depth, most, layouts) {
    const { dice } = this;
    this.later = layouts;
    const layout = () => {
      const named = dice.maybe(() => `, ${dice.pick(NAMES)}: ${this.value()}`);
      const block = `{% block a %}${this.body(1)}${dice.maybe(() => '{{ block.super }}')}{% endblock %}`;
      const quote = this.options.dynamicPartials === false ? '' : "'";
      return `{% layout ${quote}${dice.pick(layouts)}${quote}${named} %}${block}`;
    };
    return (layouts.length ? dice.maybe(layout, 8) : '') + this.body(depth, most);
  }
}

export function makeData(dice, depth, made) {
  if (made.length && dice.below(12) === 11) return dice.pick(made);
  const shape = depth ? dice.below(10) : 0;
  if (shape < 2) return dice.pick([...NAMES, 0, 1, 2, '', ' ', null, true, false, 'a.b', 'size']);
  const child = () => makeData(dice, depth - 1, made);
  const value =
    shape < 5
      ? dice.some(3, child)
      : Object.fromEntries(dice.some(6, () => [dice.pick(KEYS), child()]));
  made.push(value);
  return value;
}

const ENGINE_OPTIONS = [
  ...Array.from({ length: 8 }, () => ({})),
  { jsTruthy: true },
  { globals: { a: 'engine', name: { b: [1] } } },
  { groupedExpressions: true, strictVariables: true },
  { groupedExpressions: true },
  { groupedExpressions: true, jekyllWhere: true },
  { jekyllInclude: true, dynamicPartials: false },
  { dynamicPartials: false },
  { outputEscape: 'json' },
  { outputEscape: 'escape' },
  { keepOutputType: true },
  { strictVariables: true, lenientIf: true },
  { ownPropertyOnly: false, orderedFilterParameters: true },
];

/** A template with its partials and engine options, and several sets of data for it. */
export function scenarios(extraFilters) {
  return fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true }).map((rolls) => {
    const dice = new Dice(rolls);
    const options = dice.pick(ENGINE_OPTIONS);
    const writer = new Writer(dice, options, extraFilters);
    const template = writer.file(2, 4, PARTIALS);
    const partials = Object.fromEntries(
      PARTIALS.map((name, at) => [name, writer.file(1, 3, PARTIALS.slice(at + 1))]),
    );

    const datasets = Array.from({ length: 3 }, () => {
      const made = [];
      return Object.fromEntries(NAMES.map((name) => [name, makeData(dice, 4, made)]));
    });
    // It runs first, and leaves its summaries of the partials with the engine.
    const earlier = writer.file(1, 3, PARTIALS);
    return { template, earlier, partials, options, datasets };
  });
}
