import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { toFragment } from '../src/keep/link.js';
import {
  append,
  button,
  chooseExample,
  clipboard,
  download,
  draftsOf,
  newTab,
  notices,
  openData,
  openDraft,
  output,
  pickTitle,
  settings,
  template,
  templates,
} from './controls.js';
import {
  editor,
  eventually,
  inBrowser,
  openPage,
  paste,
  seriousViolations,
  siteUrl,
} from './support.js';

const A = 'First {{ entity.houseId }}';
const B = '<Other>{{ entity.name | escape }}</Other>';
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

function sheetOf(bytes, prefix = 'A') {
  const row = (_, at) => `${prefix}-${at + 1},Name ${at + 1},${'x'.repeat(1000)}\n`;
  return `House ID,Name,Notes\n${Array.from({ length: bytes / 1000 }, row).join('')}`;
}

async function openOwnWork(bytes = 3000, options?) {
  const page = await openPage(options);
  await paste(page, A);
  await openData(page, 'titles.csv', sheetOf(bytes));
  await output(page).toBe('First A-1');
  return page;
}

inBrowser('work', () => {
  it('survives a reload, an example and a link', async () => {
    const page = await openPage();
    await chooseExample(page, 'Name format');
    await button(page, 'Share').click();
    const link = () => page.getByLabel('Link', { exact: true }).inputValue();
    await eventually(link).toContain('#v1=');
    const withoutData = await link();
    expect(await seriousViolations(page)).toEqual([]);
    await page.getByLabel('Include all of the data').check();
    await eventually(async () => (await link()).length).toBeGreaterThan(withoutData.length);
    await button(page, 'Copy link').click();
    const withData = await link();
    await clipboard(page).toBe(withData);
    await button(page, 'Close').click();

    await paste(page, 'My own {{ 1 | plus: 1 }}');
    await page.getByLabel('Kind').selectOption('QuickFlo');
    await page.reload();
    await output(page).toBe('My own 2');
    await settings(page).toMatch(/^QuickFlo,/);

    const other = await page.context().newPage();
    await other.goto(withData);
    await output(other).toBe('north-line_S02E01_prores.mov');
    expect(other.url()).toBe(await siteUrl());
    await other.goto(withoutData);
    await output(other).toMatch(/^sample/);
    await openDraft(other, 'My own');
    await output(other).toBe('My own 2');
    await chooseExample(other, 'Empty template');
    await template(other).toBe('');
    await button(other, 'Go back to it').click();
    await template(other).toContain('My own');
  });

  it('is not harmed by a broken link, and a broken store gives a message', async () => {
    const page = await openPage({
      url: `${await siteUrl()}#v1=eJyrVipJrShRslIKLk`,
      prepare: (page) =>
        page.addInitScript(() => localStorage.setItem('pipette.v1.work', '{"text":1}')),
    });
    await notices(page).toMatch(/could not be read[^]*link is damaged/);
    await paste(page, 'Mine');
    await page.goto(`${await siteUrl()}#v0=abc`);
    await notices(page).toContain('another version');
    await template(page).toBe('Mine');
  });

  it.each([400_000, 19_000_000])(
    'keeps data of %d bytes behind examples and a link',
    async (size) => {
      const page = await openOwnWork(size);
      await pickTitle(page, 'A-2');
      await chooseExample(page, 'NTP job');
      await chooseExample(page, 'Plain Liquid');
      const link = `${await siteUrl()}#${await toFragment({ text: 'From a link' })}`;
      await page.goto(link);
      await template(page).toBe('From a link');
      await page.reload();
      await template(page).toBe('From a link');
      await openDraft(page, A);
      await output(page).toBe('First A-2');
      await page.goto(link);
      await template(page).toBe('From a link');
      expect(await draftsOf(page)).toEqual(containing('From a link', 'with titles.csv'));
    },
  );

  it('makes a draft of each example that is changed, and of no other', async () => {
    const page = await openPage();
    await pickTitle(page, 'NL-202');
    await page.reload();
    await output(page).toContain('NL-202');
    await append(page, '!');
    expect(await draftsOf(page)).toHaveLength(1);
    await editor(page).press('ControlOrMeta+z');
    expect(await draftsOf(page)).toEqual([]);

    await paste(page, A);
    const names = ['Metadata in XML', 'Metadata in CSV', 'Name format', 'NTP job', 'QuickFlo step'];
    for (const name of [...names, 'Plain Liquid']) {
      await chooseExample(page, name);
      if (names.includes(name)) await append(page, '!');
    }
    await page.reload();
    expect(await draftsOf(page)).toEqual(containing(...names.toReversed(), A));
  });

  it.each([
    [A, B],
    ['Mine', 'Yours'],
    [`${A}, version 1`, `${A}, version 2`],
  ])('keeps %j when %j is pasted over it', async (first, second) => {
    const page = await openPage();
    await paste(page, first);
    await paste(page, second);
    await button(page, 'Undo').click();
    await button(page, 'Redo').click();
    await chooseExample(page, 'NTP job');
    await page.reload();
    expect(await draftsOf(page)).toEqual(containing(second, first));
  });

  it('keeps data that other data replaces', async () => {
    const page = await openOwnWork();
    await openData(page, 'next.csv', sheetOf(2000, 'B'));
    await output(page).toBe('First B-1');
    await paste(page, 'entity: { houseId: typed in its place }', 'Data');
    await button(page, 'Use sample data').click();
    await page.reload();
    expect(await draftsOf(page)).toEqual(containing(A, 'next.csv', 'next.csv', 'titles.csv'));
    await openDraft(page, 'titles.csv');
    await output(page).toBe('First A-1');
  });

  it.each(['', ' '])(
    'keeps the settings of a job that is cut, and pasted back with %j',
    async (more) => {
      const job = '{ "file": {# source.filename | json #}, "size": {# source.size #} }';
      const page = await openPage();
      await paste(page, job);
      await page.getByLabel('Kind').selectOption('Connect NTP job');
      await page.getByLabel('source is the media item tagged').fill('Trailer');
      await editor(page).press('ControlOrMeta+a');
      await page.keyboard.press('ControlOrMeta+x');
      await template(page).toBe('');
      await paste(page, job + more);
      await settings(page).toBe('Connect NTP job');
      expect(await page.getByLabel('source is the media item tagged').inputValue()).toBe('Trailer');
      expect(await draftsOf(page)).toHaveLength(1 + more.length);
    },
  );

  it('is renamed, downloaded and deleted in the list', async () => {
    const page = await openOwnWork(3000, { viewport: { width: 400, height: 700 } });
    await button(page, 'Your templates').click();
    const list = templates(page);
    await list.getByRole('button', { name: 'Rename' }).click();
    await page.keyboard.type('<b>Für</b> Acme');
    await page.keyboard.press('Enter');
    expect(await seriousViolations(page)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(400);
    await page.keyboard.press('Escape');
    await append(page, '!');
    await page.reload();
    expect(await draftsOf(page)).toEqual(containing('<b>Für</b> Acme'));

    await button(page, 'Your templates').click();
    expect(String((await download(page, 'Download')).bytes)).toBe(`${A}!`);
    await list.getByRole('button', { name: 'Delete' }).click();
    await page.keyboard.press('Enter');
    await list.getByRole('button', { name: 'Delete' }).click();
    await button(page, 'Delete for good').click();
    await list.getByText('There are none yet').waitFor();
    const countData = () =>
      new Promise((resolve) => {
        indexedDB.open('pipette').onsuccess = ({ target: { result } }) => {
          const counting = result.transaction('data').objectStore('data').count();
          counting.onsuccess = () => resolve(counting.result);
        };
      });
    await eventually(() => page.evaluate(countData)).toBe(0);
    await page.reload();
    expect(await draftsOf(page)).toEqual([]);
  });
});

inBrowser('two tabs', () => {
  it('each keep their template over a reload', async () => {
    const page = await openOwnWork();
    await page.close();
    const first = await newTab(page);
    const second = await newTab(page);
    await output(second).toBe('First A-1');
    await paste(second, B);
    await output(second).toBe('<Other>Name 1</Other>');
    await Promise.all([first.reload(), second.reload()]);
    await output(first).toBe('First A-1');
    await output(second).toBe('<Other>Name 1</Other>');
  });

  it("follow each other's edits and deletions", async () => {
    const first = await openOwnWork();
    const second = await newTab(first);
    await append(first, ' one');
    await template(second).toBe(`${A} one`);
    await append(second, 'Z-9,Added,\n', 'Data');
    await append(second, ' two');
    await second.close();
    await template(first).toBe(`${A} one two`);
    await first.getByRole('combobox', { name: 'Title' }).fill('Z-9');
    await first.getByRole('option', { name: 'Added' }).click();
    await first.reload();
    await output(first).toBe('First Z-9 one two');

    const third = await newTab(first);
    await button(third, 'Your templates').click();
    await button(third, 'Delete').click();
    await button(third, 'Delete for good').click();
    await notices(first).toContain('deleted in another tab');
    await button(first, 'Keep it').click();
    await templates(third).getByRole('button', { name: A }).click();
    await output(third).toBe('First Z-9 one two');
  });

  it('lose nothing when one closes while its writes are still waiting', async () => {
    const first = await openOwnWork();
    const second = await newTab(first);
    const holdDatabase = () =>
      new Promise((resolve) => {
        indexedDB.open('pipette').onsuccess = ({ target: { result } }) => {
          const store = result.transaction('drafts', 'readwrite').objectStore('drafts');
          const hold = () => window.isReleased || (store.count().onsuccess = hold);
          resolve(void hold());
        };
      });
    await first.evaluate(holdDatabase);
    await append(second, 'Z-9,Added,\n', 'Data');
    await second.getByRole('combobox', { name: 'Title' }).fill('Z-9');
    await second.getByRole('option', { name: 'Added' }).click();
    await append(second, '!');
    await second.close();
    await first.evaluate('window.isReleased = true');
    await output(first).toBe('First Z-9!');
    await first.reload();
    await output(first).toBe('First Z-9!');
    expect(await draftsOf(first)).toHaveLength(1);
  });

  it('keep both edits when neither has heard of the other', async () => {
    const deafen = (page) =>
      page.context().addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
    const first = await openOwnWork(3000, { prepare: deafen });
    const second = await newTab(first);
    await append(first, ' one');
    await append(second, ' two');
    await second.close();
    await pickTitle(first, 'A-3');
    await first.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await notices(first).toContain('Both versions are in Your templates');
    await first.reload();
    await output(first).toBe('First A-3 one');
    await openDraft(first, `${A} two`);
    await output(first).toBe('First A-1 two');
  });
});

inBrowser('storage', () => {
  it('that is refused is said to be so at once, with a download', async () => {
    const refuse = () => {
      for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException('Denied', 'SecurityError');
          },
        });
    };
    const page = await openPage({ prepare: (page) => page.addInitScript(refuse) });
    await notices(page).toContain('cannot keep your work');
    await paste(page, A);
    await chooseExample(page, 'NTP job');
    expect(await draftsOf(page)).toEqual(containing('Not kept'));
    expect(String((await download(page, 'Download your work')).bytes)).toBe(A);
  });

  const noise = (bytes) => `entity:\n  houseId: ${randomBytes(bytes / 2).toString('hex')}`;
  const limit = async (page) => {
    const session = await page.context().newCDPSession(page);
    const { origin } = new URL(await siteUrl());
    await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 3_000_000 });
  };

  it('that is full keeps the text, says so, and takes the rest once there is room', async () => {
    const page = await openPage({ prepare: limit });
    await paste(page, A);
    await openData(page, 'huge.yaml', noise(8_000_000));
    await notices(page).toMatch(/cannot keep your work, since its storage is full/);
    await append(page, '!');
    await append(page, '?');
    expect(String((await download(page, 'Download your work')).bytes)).toBe(`${A}!?`);
    await template(await newTab(page)).toBe(`${A}!?`);

    await openData(page, 'small.yaml', 'entity: { houseId: S }');
    await button(page, 'Your templates').click();
    await templates(page)
      .getByRole('listitem')
      .filter({ hasText: 'Not kept' })
      .getByLabel('Delete')
      .click();
    await button(page, 'Delete for good').click();
    await notices(page).not.toContain('cannot keep');
    await page.reload();
    await output(page).toBe('First S!?');
  });

  it('that still counts data which it refused keeps the text too', async () => {
    const page = await openPage({ prepare: limit });
    await paste(page, A);
    await template(await newTab(page)).toBe(A);
    const measureAndRollBack = (text) =>
      new Promise((resolve) => {
        indexedDB.open('pipette').onsuccess = ({ target: { result } }) => {
          const transaction = result.transaction('data', 'readwrite');
          const store = transaction.objectStore('data');
          let usage;
          const hold = () => (usage ? transaction.abort() : (store.count().onsuccess = hold));
          transaction.onabort = () => resolve(usage);
          for (let at = 0; at < text.length; at += 20_000)
            store.put(text.slice(at, at + 20_000), at);
          store.count().onsuccess = () => {
            // Chromium may keep a figure from early in the writes. A commit makes it measure again,
            // and is refused only if that figure is already over the quota.
            const commit = indexedDB.open('another');
            commit.onupgradeneeded = () => commit.result.createObjectStore('store').put(1, 1);
            commit.onsuccess = commit.onerror = async () =>
              ({ usage } = await navigator.storage.estimate());
            hold();
          };
        };
      });
    expect(await page.evaluate(measureAndRollBack, noise(8_000_000))).toBeGreaterThan(3_000_000);
    await openData(page, 'huge.yaml', noise(8_000_000));
    await notices(page).toMatch(/storage is full/);
    await append(page, '!');
    await template(await newTab(page)).toBe(`${A}!`);
  });
});

inBrowser('format 1', () => {
  const released = JSON.parse(
    readFileSync(new URL('released/format-1.json', import.meta.url), 'utf8'),
  );

  it("of the browser's storage is carried over once, and its links open", async () => {
    const page = await openPage();
    await page.evaluate((stores) => {
      sessionStorage.clear();
      for (const [name, items] of Object.entries(stores)) Object.assign(window[name], items);
    }, released.page);
    await page.reload();
    await output(page).toBe('House ID A-2');
    await settings(page).toMatch(/^Connect metadata,/);
    await button(page, 'Use light colours').waitFor();
    await openDraft(page, 'The other tab');
    await output(page).toBe('The other tab has Two');
    await openDraft(page, 'source.filename');
    expect(await page.getByLabel('source is the media item tagged').inputValue()).toBe('Trailer');

    await page.goto(page.url() + released.link);
    await output(page).toBe('House ID A-2');
    await page.reload();
    expect(await draftsOf(page)).toHaveLength(3);
    expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(['pipette.v1.theme']);
  });

  it('stays where it is while drafts cannot be stored', async () => {
    const prepare = (page) =>
      page.addInitScript((items) => {
        Object.assign(localStorage, items);
        IDBObjectStore.prototype.put = () => {
          throw new DOMException('Full', 'QuotaExceededError');
        };
      }, released.page.localStorage);
    const page = await openPage({ prepare });
    await output(page).toBe('The other tab has Two');
    await notices(page).toContain('cannot keep your work');
    expect(await page.evaluate(() => ({ ...localStorage }))).toEqual(released.page.localStorage);
  });
});
