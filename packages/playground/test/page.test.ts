import { expect, it } from 'vitest';
import {
  button,
  chooseExample,
  clipboard,
  download,
  hosted,
  output,
  problems,
  settings,
  template,
} from './controls.js';
import {
  editor,
  eventually,
  inBrowser,
  openPage,
  paste,
  selectedIn,
  seriousViolations,
  textOf,
} from './support.js';

inBrowser('the page', () => {
  it('opens on a hosted blank, explains it, fixes it and undoes the fix', async () => {
    const page = await openPage();
    const example = await textOf(editor(page));
    await output(page).toContain('>Eis &amp; Eisen<');
    await hosted(page).toContain('"de_DE"></Title>');
    await page
      .locator('.findings')
      .getByRole('button', { name: /will not fetch/ })
      .click();
    expect(await selectedIn(editor(page))).toBe("entity.attributes[locale]['Title']");
    await button(page, 'Explain').click();
    await problems(page).toMatch(
      /What Fix will change[^]*assign prefetch[^]*About the rule hosted-unfetched[^]*is then blank/,
    );
    expect(await seriousViolations(page)).toEqual([]);

    await button(page, 'Fix').click();
    await problems(page).toContain('None found');
    expect((await textOf(editor(page))).match(/\{% comment/g)).toHaveLength(1);
    await hosted(page).toContain('>Eis &amp; Eisen<');
    await button(page, 'Undo the fix').click();
    await template(page).toBe(example);
    await problems(page).toContain('1 error');
  });

  it('has an example of each kind, which is detected, has no problem, and renders', async () => {
    const page = await openPage();
    for (const [name, detected, printed] of [
      ['Metadata in CSV', /metadata.*CSV/, '"NL-201",1,"Ice & Iron"'],
      ['Name format', /name format/, 'north-line_S02E01_prores.mov'],
      ['NTP job', /NTP job/, 'NL201_master.mov'],
      ['QuickFlo step', /QuickFlo.*JSON/, '"email": "office@example.com"'],
      ['Plain Liquid', /Plain Liquid.*Text/, '2 x LTO-9 tape'],
    ]) {
      await chooseExample(page, name);
      await settings(page).toMatch(detected);
      await output(page).toContain(printed);
      await problems(page).toContain('None found');
    }
    // The library for these filters is loaded on demand.
    await paste(
      page,
      "{{ $env.A | default: '' | slice: 0, 0 }}{{ '202-555-1234' | toE164: 'US' }}",
    );
    await output(page).toBe('+12025551234');
  });

  it("renders a paste from sample data, and undo brings the example's data back", async () => {
    const page = await openPage();
    await paste(
      page,
      '{ "id": "{{ entity.houseId }}", "note": "{{ \'a"b\' | append: entity.slug }}" }',
    );
    await settings(page).toBe('Connect metadata (detected), JSON (detected)');
    await output(page).toContain('SAMPLE');
    await page.getByLabel('Format', { exact: true }).selectOption('Text');
    await page.getByLabel('Kind').selectOption('Plain Liquid');
    await settings(page).toBe('Plain Liquid, Text');

    await paste(page, '<Name>{{ entity.name | escape }}</Name>');
    await settings(page).toBe('Connect metadata (detected), XML (detected)');
    await button(page, 'Undo').click();
    await settings(page).toBe('Plain Liquid, Text');
    await button(page, 'Undo').click();
    await output(page).toContain('NL-201');
  });

  it("declares a pasted job's inputs, which can be changed", async () => {
    const page = await openPage();
    await paste(page, '{ "file": {# source.filename | json #} }');
    const tag = page.getByLabel('source is the media item tagged');
    expect(await tag.inputValue()).toBe('source');
    await output(page).toMatch(/"file": "\w/);
    await problems(page).toContain('None found');

    await chooseExample(page, 'NTP job');
    await page.getByLabel('master is the media item tagged').fill('Trailer');
    await page.getByText('needs a media item tagged "Trailer"').first().waitFor();
    await button(page, 'Forget the input master').click();
    await output(page).toContain('NL201_master.mov');
    await button(page, 'Add an input').click();
    await page.getByLabel('Name of the new input').fill('trailer');
    await page.keyboard.press('Enter');
    await eventually(() => page.locator('.inputs code').allInnerTexts()).toEqual([
      'master',
      'trailer',
    ]);
    await page.getByLabel('trailer is the media item tagged').fill('Teaser');
    for (const name of ['trailer', 'master']) {
      const field = page.getByLabel(`${name} is the media item tagged`);
      const before = await field.inputValue();
      await button(page, 'Add an input').click();
      await page.getByLabel('Name of the new input').fill(name);
      await page.keyboard.press('Enter');
      await button(page, 'Add an input').waitFor();
      expect(await field.inputValue()).toBe(before);
    }
  });

  it('leaves a suggestion out of Fix all, and makes it with a click', async () => {
    const page = await openPage();
    await paste(
      page,
      `<?xml version="1.0"?><a>{{ entity.nmae | escape }}{{ entity.houseId }}{{ '&eacute;' | strip_html }}</a>`,
    );
    await button(page, 'Fix all').click();
    await template(page).toMatch(/entity\.nmae.*houseId \| escape/);
    await button(page, 'Use suggestion').click();
    await template(page).toContain('entity.name | escape');
    await output(page).toContain('&#233;');
  });

  it('fixes all in one step, and copies and downloads the template', async () => {
    const page = await openPage();
    const broken = '<Note>{% if a %}R & D{% elseif b %}2{% endif %}{{ c | default: “x” }}</Note>';
    const fixed = /^<Note>\{% if a %\}R &amp; D\{% elsif b %\}2.*default: "x"/;
    await paste(page, broken);
    await problems(page).toContain('elsif');
    await button(page, 'Fix all').click();
    await template(page).toMatch(fixed);

    await button(page, 'Copy the template').click();
    await clipboard(page).toMatch(fixed);
    const { name, bytes } = await download(page, 'Download the template');
    expect([name, String(bytes)]).toEqual(['template.xml.liquid', expect.stringMatching(fixed)]);
    await editor(page).press('ControlOrMeta+z');
    await template(page).toBe(broken);
  });

  it('undoes only the fix, and not on a double click', async () => {
    const page = await openPage();
    const example = await textOf(editor(page));
    const { x, y } = await button(page, 'Fix all').boundingBox();
    await page.mouse.click(x + 40, y + 10);
    await button(page, 'Undo the fix').waitFor();
    await problems(page).toContain('None found');
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await template(page).toContain('prefetch');
    await editor(page).press('x');
    await page.keyboard.press('Backspace');
    await button(page, 'Undo the fix').click();
    await template(page).toBe(example);
  });

  it('names what blocks Fix all, and has room for five problems', async () => {
    const page = await openPage({ viewport: { width: 1280, height: 800 } });
    const rows = ['name', 'houseId', 'slug', 'nmae', 'name | upcas'].map(
      (path) => `<a>{{ entity.${path} }}</a>`,
    );
    const text = `<?xml version="1.0"?><r>\n${rows.join('\n')}</r>`;
    await paste(page, text);
    const fifth = await page.locator('.finding').nth(4).boundingBox();
    const list = await page.locator('.finding-list').boundingBox();
    expect(fifth.y + fifth.height).toBeLessThanOrEqual(list.y + list.height);

    await paste(page, `${text}\n{% if a %}`);
    await problems(page).toContain('Line 7');
    await button(page, 'Fix all').click();
    await problems(page).toMatch(/Fix all stopped at line 7: Tag .* not closed/);
  });

  it('reports the slash in a name, and takes typing over a selection', async () => {
    const page = await openPage();
    await output(page).toContain('Eisen');
    await editor(page).press('ControlOrMeta+a');
    // The page's guard fails the test if this breaks the content security policy.
    await page.keyboard.type('{{ entity.slug }}/{{ entity.houseId }}.mov');
    await settings(page).toContain('name format');
    await problems(page).toContain('last slash');
  });

  it('works by keyboard, in the dark and in a narrow window', async () => {
    const page = await openPage({ colorScheme: 'dark', viewport: { width: 400, height: 800 } });
    await problems(page).toContain('1 error');
    await output(page).toContain('Eisen');
    expect(await seriousViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
    expect((await page.locator('.output').last().boundingBox()).height).toBeGreaterThan(250);

    await editor(page).press('F8');
    await page.keyboard.press('ControlOrMeta+.');
    await problems(page).toContain('None found');
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Undo the fix');

    await button(page, 'Examples').press('ArrowDown');
    await page.getByRole('menu').waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await settings(page).toContain('CSV');

    await button(page, 'Help').press('Enter');
    const licences = await page
      .getByRole('link', { name: 'licences' })
      .evaluate(async ({ href }) => (await fetch(href)).text());
    expect(licences).toMatch(/^@codemirror\/view$/m);
    await page.keyboard.press('Escape');
    await button(page, 'Use light colours').press('Enter');
    await eventually(() =>
      page.evaluate(() => getComputedStyle(document.documentElement).colorScheme),
    ).toBe('light');
  });

  it('takes edits while a template runs away, and recovers in a new worker', async () => {
    const page = await openPage();
    await output(page).toContain('Eisen');
    const [worker] = page.workers();
    await paste(
      page,
      '{% for a in (1..9999) %}{% for b in (1..9999) %}{% assign c = b %}{% endfor %}{% endfor %}{{ c }}',
    );
    await settings(page).toContain('Plain Liquid');
    await page.getByText('Working…').waitFor();
    await paste(page, '{{ 6 | times: 7 }}');
    await output(page).toBe('42');
    await eventually(() => page.workers()).not.toContain(worker);
  });
});
