import type { Finding } from '@liquid-pipette/core';
import { misreadingsAmong } from '@liquid-pipette/core/internal';
import type { Renamed } from '@liquid-pipette/core/internal-editor';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { KindName, Template } from '@liquid-pipette/workspace';
import { syntaxOf, type Completion, type Hover } from '@liquid-pipette/workspace/editor';
import type { Syntax } from '@liquid-pipette/workspace/tokens';
import type { Format } from '../state/Work.js';
import { catalogOf, inputOf } from './previewData.js';
import type { Session } from './Session.js';

/** How the template is treated, whether that was chosen, configured or detected. */
export interface Setup {
  /** A pasted template gets one from its kind and format. */
  name: string;
  kind: KindName;
  format: Format;
  syntax: Syntax;
  /** An NTP job's inputs, each with its tag. */
  inputs: [name: string, tag: string][];
  /** The catalog's tags, for an input to choose from. */
  tags: string[];
}

export interface Checked {
  findings: Finding[];
  /** A finding with another file is in a partial. */
  file: string;
  /** A job of its own would leave the worker idle while the page draws the key. */
  setup: Setup;
}

function formatOf({ file, options: { escape, kind } }: Template): Format {
  const ofName = /\.(xml|json|csv|tsv|html)(?:\.liquid)?$/i.exec(file.name)?.[1]?.toLowerCase();
  const declared = /^<\?xml\s|%\}\s*<\?xml\s/.test(file.text) ? 'xml' : 'none';
  const format = escape ?? kind.format ?? (ofName as Format | undefined) ?? declared;
  return format === 'none' ? 'text' : format;
}

async function setup(session: Session): Promise<Setup> {
  const template = await session.template();
  const { name, analysis } = template.options.kind;
  const isJob = name === 'ntp';
  const aliases = isJob ? Object.entries(analysis?.aliases ?? {}) : [];
  const catalog = isJob ? await catalogOf(session.state.data) : undefined;
  return {
    name: template.file.name,
    kind: name as KindName,
    format: formatOf(template),
    syntax: syntaxOf(template),
    inputs: aliases.map(([input, steps]) => [input, steps.at(-1) ?? '']),
    tags: [...new Set(catalog?.files.flatMap(({ tags }) => tags ?? []))],
  };
}

export const editorHandlers = {
  setup,

  async check(session: Session): Promise<Checked> {
    const template = await session.template();
    const findings = await session.findings();
    return { findings, file: template.file.name, setup: await setup(session) };
  },

  /** `blocker` is the finding that keeps the other fixes back, in the fixed text. */
  async fixAll(session: Session): Promise<{ text: string; blocker?: Finding }> {
    const template = await session.template();
    const { output, findings } = await (await session.group()).fix(template);
    const blockers = findings.some(({ fix }) => fix) ? misreadingsAmong(findings) : [];
    return { text: output, blocker: blockers.find(({ fix }) => !fix) };
  },

  async complete(
    session: Session,
    { offset, whileTyping }: { offset: number; whileTyping: boolean },
  ): Promise<Completion[]> {
    // Sample data is made from the template, so it knows no name that the template does not.
    const input = session.state.data && (await inputOf(session).catch(() => undefined));
    const { complete } = await import('@liquid-pipette/workspace/editor');
    return complete(await session.template(), offset, input, { whileTyping });
  },

  async hover(
    session: Session,
    offset: number,
  ): Promise<(Hover & { isSample: boolean }) | undefined> {
    // Data that cannot be read has a message of its own, and the meaning of a path does not need it.
    const input = await inputOf(session).catch(() => undefined);
    const { hover } = await import('@liquid-pipette/workspace/editor');
    const found = await hover(await session.template(), offset, input);
    return found && { ...found, isSample: !session.state.data };
  },

  async findLocal(session: Session, offset: number): Promise<Range> {
    const { findLocal } = await import('@liquid-pipette/core/internal-editor');
    return findLocal(await (await session.template()).source(), offset);
  },

  async rename(
    session: Session,
    { offset, name }: { offset: number; name: string },
  ): Promise<Renamed> {
    const { rename } = await import('@liquid-pipette/workspace/editor');
    const template = await session.template();
    return rename(template, offset, name, await (await session.group()).callersOf(template));
  },
};
