import { analyzeSync } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { printTable, race } from './measure.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('\n');

/** A layout, and sections that are made of cards, which are made of fields. */
function site() {
  const templates = {
    layout: `<title>{{ page.title }} | {{ site.name }}</title>{% include 'menu', links: site.menu %}{% block body %}{% endblock %}`,
    menu: `<ul>{% for link in links %}<a href="{{ link.url }}">{{ link.title | escape }}</a>
      {% if link.children %}{% include 'menu', links: link.children %}{% endif %}{% endfor %}`,
  };
  for (let at = 0; at < 20; at++) {
    templates[`field${at}`] = `{% if value != blank %}<dt>{{ label }}</dt>
      <dd class="{{ theme.classes.field${at} }}">{{ value | escape }}</dd>{% endif %}`;
    templates[`card${at}`] = `{% assign image = item.image | default: site.placeholder %}
      <img src="{{ image.url }}" alt="{{ image.alt | escape }}"><h3>{{ item.title | truncate: 60 }}</h3>
      ${times(5, (n) => `{% render 'field${(at + n) % 20}', label: 'Fact ${n}', value: item.fact${n}, theme: site.theme %}`)}`;
    templates[`section${at}`] =
      `<h2>{{ section.heading }}</h2>{% for entry in section.entries limit: 12 %}
      {% if entry.featured %}{% include 'card${at}', item: entry %}
      {% else %}{% include 'card${(at + 1) % 20}', item: entry %}{% endif %}{% endfor %}`;
  }
  return templates;
}

const pageOf = (calls) =>
  `{% layout 'layout' %}{% block body %}${times(calls, (at) => `{% include 'section${at % 20}', section: page.sections.s${at} %}`)}{% endblock %}`;

const PAGES = 20;
const liquid = new Liquid({ templates: site(), cache: true });
printTable(
  [20, 200, 2000].map((calls) => {
    const parsed = liquid.parse(pageOf(calls));
    // Summaries are kept only between analyses with equal options.
    let round = 0;
    const ms = race({
      peer: () => liquid.analyzeSync(parsed),
      first: () => analyzeSync(parsed, { liquid, provided: [`unused${round++}`] }).selection,
      site() {
        const provided = [`unused${round++}`];
        for (let page = 0; page < PAGES; page++) analyzeSync(parsed, { liquid, provided });
      },
      later: () => analyzeSync(parsed, { liquid }).selection,
    });
    if (analyzeSync(parsed, { liquid }).gaps.length) throw new Error('The site has gaps.');
    return {
      'calls in the page': String(calls),
      'liquid.analyzeSync, ms a page': ms.peer,
      [`${PAGES} pages, ms a page`]: ms.site / PAGES,
      ratio: ms.site / PAGES / ms.peer,
      'the first page, ms': ms.first,
      'a later page, ms': ms.later,
    };
  }),
);
