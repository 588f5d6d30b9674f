import { PipetteError } from '@liquid-pipette/core';
import { allTitles, isConnect, leafTitles } from '@liquid-pipette/workspace/internal';
import type { Readiness, ReportFormat } from '@liquid-pipette/workspace/internal-delivery';
import { readData } from './previewData.js';
import { downloadName } from './previewDownload.js';
import type { Session } from './Session.js';

export interface Survey {
  /** Each survey has its own. A later one takes the place of the one before. */
  id: number;
  isStrict: boolean;
  leavesOutParents: boolean;
}

export interface SurveyPart extends Readiness {
  /** How many titles there are to inspect. */
  total: number;
  hasParents: boolean;
}

/** A keystroke's check waits for at most this long. */
const SLICE_MS = 30;

let current: { id: number; next(): Promise<SurveyPart | undefined> } | undefined;

async function start(
  session: Session,
  survey: Survey,
): Promise<() => Promise<SurveyPart | undefined>> {
  const { data } = session.state.data ? await readData(session.state.data) : {};
  const template = await session.template();
  if (!data || !('catalog' in data) || !isConnect(template.options.kind))
    return async () => undefined;
  const { catalog } = data;
  const { inspectTitles } = await import('@liquid-pipette/workspace/internal-delivery');
  const inspect = await inspectTitles(template, catalog, survey.isStrict);

  const all = allTitles(catalog);
  const leaves = leafTitles(catalog);
  const ids = survey.leavesOutParents ? leaves : all;
  const known = {
    subject: template.file.name,
    noun: 'title',
    excluded: all.length - ids.length,
    total: ids.length,
    hasParents: leaves.length < all.length,
  };
  const rest = ids.values();
  return async () => {
    const until = performance.now() + SLICE_MS;
    return { ...known, ...(await inspect(rest, () => performance.now() > until)) };
  };
}

export const titleHandlers = {
  /** The next few titles. There is no answer but for a Connect template and a catalog. */
  async surveyTitles(
    session: Session,
    survey: Survey & { isBegun: boolean },
  ): Promise<SurveyPart | undefined> {
    if (!survey.isBegun) current = { id: survey.id, next: await start(session, survey) };
    if (current?.id === survey.id) return current.next();
    throw PipetteError.environment(
      'internal',
      'The list of titles was interrupted. The next edit tries again.',
    );
  },

  async reportFile(
    _session: Session,
    { readiness, format }: { readiness: Readiness; format: ReportFormat },
  ): Promise<{ name: string; content: Uint8Array | string }> {
    const { findGaps, writeReport } = await import('@liquid-pipette/workspace/internal-delivery');
    const content = await writeReport(format, readiness, findGaps(readiness));
    return { name: downloadName(readiness.subject, 'readiness', format), content };
  },
};
