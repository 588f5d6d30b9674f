/// <reference lib="dom" />
import type { GridData, GridProblem, GridTitle } from './gridData.js';

export interface GridView {
  /** The filters and the page stay as they are. */
  show(data: GridData): void;
  /** Shows the titles that have a gap of one group. */
  filterBy(label: string): void;
}

/**
 * A grid of titles by fields. A report holds this function's text, so it may use nothing from outside it.
 * @param onOpen Hears of a click on a title. Without it, a click lists the title's problems.
 */
export function mountGrid(root: HTMLElement, onOpen?: (id: string) => void): GridView {
  const PAGE = 100;
  const STATES = { blocked: 'Not ready', warned: 'Warnings', ready: 'Ready' };
  let data: GridData = { noun: '', columns: [], groups: [], problems: [], titles: [] };
  let page = 0;
  let drawn = '';

  function make<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]>,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[Tag] {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function control<Control extends HTMLElement>(element: Control, label: string): Control {
    element.setAttribute('aria-label', label);
    element.addEventListener('input', () => turnTo(0));
    return element;
  }

  const search = control(make('input', { type: 'search', placeholder: 'Id or name' }), 'Search');
  const state = control(
    make(
      'select',
      {},
      new Option('Ready or not', ''),
      new Option('Not ready', 'blocked'),
      new Option('Ready, with warnings', 'warned'),
      new Option('Ready', 'warned ready'),
    ),
    'State',
  );
  const gap = control(make('select', {}), 'Gap');
  const count = make('span', { className: 'grid-count' });
  const previous = make('button', { type: 'button', onclick: () => turnTo(page - 1) }, 'Previous');
  const next = make('button', { type: 'button', onclick: () => turnTo(page + 1) }, 'Next');
  const table = make('table', {});
  const scroller = make('div', { className: 'grid-scroller', tabIndex: 0 }, table);
  const pager = make('span', { className: 'grid-pager' }, count, previous, next);
  root.classList.add('grid');
  root.replaceChildren(make('div', { className: 'grid-bar' }, search, state, gap, pager), scroller);

  function turnTo(wanted: number): void {
    page = wanted;
    draw();
    scroller.scrollTop = 0;
  }

  function problemsOf(title: GridTitle): GridProblem[] {
    return title.problems.map((at) => data.problems[at] as GridProblem);
  }

  function matching(): GridTitle[] {
    const fold = (text: string): string =>
      text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
    const sought = fold(search.value.trim());
    const group = data.groups.findIndex(({ label }) => label === gap.value);
    return data.titles.filter(
      (title) =>
        (!state.value || state.value.includes(title.state)) &&
        (group < 0 || problemsOf(title).some((problem) => problem.group === group)) &&
        (!sought || fold(`${title.id} ${title.name}`).includes(sought)),
    );
  }

  function cellOf(title: GridTitle, column: number): HTMLElement {
    const found = problemsOf(title).filter(({ columns }) => columns.includes(column));
    const [first] = found;
    if (!first) return make('td', { className: 'grid-fine' }, title.isUnknown ? '' : '✓');
    const isError = found.some((problem) => problem.isError);
    const failed = isError ? 'failed' : 'warning';
    const what = first.lacks === data.columns[column]?.label ? 'missing' : `no ${first.lacks}`;
    const missing = first.on === title.id ? what : `${what} on ${first.on}`;
    const className = isError ? 'grid-blocked' : 'grid-warned';
    const text = `${isError ? '✗' : '!'} ${first.on === undefined ? failed : missing}`;
    return make('td', { className, title: found.map((one) => one.text).join('\n') }, text);
  }

  function detailsOf(title: GridTitle): HTMLElement {
    const items = problemsOf(title).map(({ isError, text }) =>
      make('li', {}, make('b', {}, isError ? 'Error: ' : 'Warning: '), text),
    );
    const list = make(
      'ul',
      {},
      ...(items.length ? items : [make('li', {}, 'No problem was found.')]),
    );
    const cell = make('td', { colSpan: data.columns.length + 2 }, list);
    return make('tr', { className: 'grid-details' }, cell);
  }

  function rowOf(title: GridTitle): HTMLElement {
    const button = make('button', { type: 'button' }, make('bdi', {}, title.id));
    button.append(' ', make('small', { dir: 'auto' }, title.name));
    const row = make(
      'tr',
      {},
      make('th', { scope: 'row', title: `${title.id} ${title.name}` }, button),
      make(
        'td',
        {},
        make('span', { className: `grid-state grid-${title.state}` }, STATES[title.state]),
      ),
      ...data.columns.map((_column, at) => cellOf(title, at)),
    );
    let details: HTMLElement | undefined;
    if (!onOpen) button.setAttribute('aria-expanded', 'false');
    row.onclick = () => {
      if (onOpen) return onOpen(title.id);
      details ??= detailsOf(title);
      if (details.isConnected) details.remove();
      else row.after(details);
      button.setAttribute('aria-expanded', String(details.isConnected));
    };
    return row;
  }

  function headOf(): HTMLElement {
    const columns = data.columns.map(({ label, detail }) =>
      make('th', { scope: 'col' }, make('small', {}, detail), ' ', label),
    );
    const first = [data.noun, 'State'].map((text) => make('th', { scope: 'col' }, text));
    return make('thead', {}, make('tr', {}, ...first, ...columns));
  }

  function draw(): void {
    const all = matching();
    page = Math.max(Math.min(page, Math.ceil(all.length / PAGE) - 1), 0);
    const shown = all.slice(page * PAGE, (page + 1) * PAGE);
    const from = page * PAGE + 1;
    count.textContent = all.length ? `${from}–${from + shown.length - 1} of ${all.length}` : 'None';
    previous.hidden = next.hidden = all.length <= PAGE;
    previous.disabled = page === 0;
    next.disabled = from + PAGE > all.length;
    // While titles still come in, rows that are the same stay, and so does the focus.
    const content = JSON.stringify([
      data.columns,
      shown.map((title) => [title.id, title.name, problemsOf(title)]),
    ]);
    if (content !== drawn) table.replaceChildren(headOf(), make('tbody', {}, ...shown.map(rowOf)));
    drawn = content;
  }

  return {
    show(given) {
      const chosen = gap.value;
      data = given;
      const options = data.groups.map(
        ({ label, titles }) => new Option(`${label}: ${titles}`, label),
      );
      gap.replaceChildren(new Option('Any gap, or none', ''), ...options);
      gap.selectedIndex = data.groups.findIndex(({ label }) => label === chosen) + 1;
      draw();
    },
    filterBy(label) {
      search.value = state.value = '';
      gap.value = label;
      turnTo(0);
    },
  };
}
