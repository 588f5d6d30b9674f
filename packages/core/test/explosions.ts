const count = (length, make) => Array.from({ length }, (_, at) => make(at));
const times = (length, make) => count(length, make).join('');
const levels = (make) =>
  Object.fromEntries([
    ...count(30, (at) => [`p${at}`, make(`p${at + 1}`)]),
    ['p30', '{{ n.name }}'],
  ]);

/** Templates that make sets explode. The benchmark times them, and a test checks their soundness. */
export const explosions = {
  '30 nested loops': {
    template:
      '{% assign v0 = e %}' +
      times(30, (at) => `{% for v${at + 1} in v${at}.kids %}{% assign p = v${at + 1} %}`) +
      `{{ v30.name }}${times(30, () => '{{ p.name }}{% endfor %}')}`,
  },
  '30 nested loops that each walk an alias': {
    template:
      '{% assign p = e %}' +
      times(30, (at) => `{% for i in e.kids %}{% assign p = p.k${at} %}`) +
      `{{ p.name }}${times(30, () => '{% endfor %}')}`,
  },
  '30 nested loops over a range': {
    template:
      '{% assign p = e %}' +
      times(30, () => '{% for i in (1..1) %}{% if c %}{% assign p = p.parent %}{% endif %}') +
      `{{ p.name }}${times(30, () => '{% endfor %}')}`,
  },
  '1,000 conditional reassignments to new roots': {
    template: `${times(1000, (at) => `{% if c %}{% assign p = e${at || ''} %}{% endif %}{{ p.name }}`)}`,
  },
  '1,000 conditional reassignments from the alias itself': {
    template: `{% assign p = e %}${times(1000, (at) => `{% if c %}{% assign p = p.k${at} %}{% endif %}{{ p.name }}`)}`,
  },
  '1,000 conditional steps to the parent': {
    template: `{% assign p = e %}${times(1000, () => '{% if c %}{% assign p = p.parent %}{% endif %}{{ p.name }}')}`,
  },
  '30 levels of render that each call the next twice': {
    template: "{% render 'p0', n: e %}",
    partials: levels(
      (next) =>
        `{{ n.name }}{% if n %}{% render '${next}', n: n.k0 %}{% render '${next}', n: n.k1 %}{% endif %}`,
    ),
  },
  '30 levels of include that each call the next twice': {
    template: "{% include 'p0', n: e %}{{ last.name }}",
    partials: levels(
      (next) =>
        `{% if n %}{% assign last = n %}{% include '${next}', n: n.k0 %}{% include '${next}', n: n.k1 %}{% endif %}`,
    ),
  },
  'a range of two billion': {
    template:
      '{% if c == 2 %}{% for i in (1..2000000000) %}{{ e.kids[i].name }}{% endfor %}{% endif %}',
  },
};
