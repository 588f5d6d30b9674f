import type { VNode } from 'preact';
import type { DifferenceGroup } from '../worker/previewView.js';
import type { Note } from './Notes.js';
import type { ShownResult } from './shownResult.js';

const MAX_QUOTED = 48;

/** The errors, then what hosted Connect does otherwise, then the warnings. */
export function resultNotes({ errors, latest }: ShownResult): Note[] {
  const { groups = [], warnings: ofHosted = [] } = latest?.hosted ?? {};
  const differences = groups.map((group): Note => {
    const { message, location } = group;
    return { severity: 'warning', message, location, heading: <Change {...group} /> };
  });
  // A template that is malformed in itself is so on both sides.
  const hosted = ofHosted.filter(({ rule }) => !errors.some((error) => error.rule === rule));
  return [...errors, ...differences, ...hosted, ...(latest?.warnings ?? [])];
}

function Change({ full, hosted, count }: DifferenceGroup): VNode {
  const others = count > 1 && (
    <span class="badge">and {(count - 1).toLocaleString('en')} more</span>
  );
  if (!hosted)
    return (
      <>
        Hosted Connect leaves out <Quoted text={full} /> {others}
      </>
    );
  if (!full)
    return (
      <>
        Hosted Connect adds <Quoted text={hosted} /> {others}
      </>
    );
  // Two long texts may start alike, and would then look the same.
  let common = 0;
  while (common < full.length && full[common] === hosted[common]) common++;
  const from = (text: string): string =>
    common > MAX_QUOTED / 2 ? `…${text.slice(common - MAX_QUOTED / 4)}` : text;
  return (
    <>
      Hosted Connect prints <Quoted text={from(hosted)} /> in place of <Quoted text={from(full)} />{' '}
      {others}
    </>
  );
}

function Quoted({ text }: { text: string }): VNode {
  const characters = [...text.trim().replace(/\s+/g, ' ')];
  if (!characters.length) return <>white space</>;
  const rest = characters.length > MAX_QUOTED ? '…' : '';
  return <code>{characters.slice(0, MAX_QUOTED).join('') + rest}</code>;
}
