import { deflateSync } from 'node:zlib';
import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { fromFragment, toFragment } from '../src/keep/link.js';

const packed = (content) => `v1=${deflateSync(content).toString('base64url')}`;

describe('a link', () => {
  it('holds a template with its settings and data', async () => {
    const work = {
      text: 'Größe 🎬 {# a.size #}\n',
      kind: 'ntp',
      format: 'tsv',
      inputs: { a: 'Master' },
      data: { name: 'titles.xlsx', content: Uint8Array.of(0, 80, 255) },
      title: 'ep-1',
    };
    const fragment = await toFragment(work);
    expect(fragment).toMatch(/^v1=[\w-]+$/);
    expect(await fromFragment(fragment)).toEqual(work);
    expect(await fromFragment(`${fragment}).`)).toEqual(work);
  });

  it('of version 1 opens, and cannot name a file', async () => {
    expect(await fromFragment(packed('{"text":"a","fileName":"b.liquid"}'))).toEqual({ text: 'a' });
  });

  it.each([
    ['no version', 'section-2', 'holds no template'],
    ['another version', 'v2=abc', 'another version'],
    ['no content', 'v1=', 'damaged'],
    ['other characters', 'v1=%%%', 'damaged'],
    ['its end cut off', packed('{"text":"Some template"}').slice(0, -3), 'damaged'],
    ['no JSON', packed('text'), 'damaged'],
    ['an unknown kind', packed('{"text":"","kind":"other"}'), 'damaged'],
    ['too many characters', `v1=${'A'.repeat(500_000)}`, 'more than the playground can open'],
    [
      'too much once unpacked',
      packed(Buffer.alloc(50e6, ' ')),
      'more than the playground can open',
    ],
  ])('with %s is refused', async (_, fragment, message) => {
    await expect(fromFragment(fragment)).rejects.toThrow(message);
  });

  it('is not made if it could not be opened', async () => {
    await expect(toFragment({ text: ' '.repeat(4e6) })).rejects.toThrow('too much');
    await expect(toFragment({ text: randomBytes(4e5).toString('hex') })).rejects.toThrow(
      'too much',
    );
  });
});
