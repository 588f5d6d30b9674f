import {
  describeShare,
  findGaps,
  GRID_STYLES,
  gridData,
  mountGrid,
} from '@liquid-pipette/workspace/internal-delivery';
import type {
  GridView,
  Readiness,
  ReportFormat,
} from '@liquid-pipette/workspace/internal-delivery';
import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { READING } from '../data/describedData.js';
import { checked } from '../findings/findings.js';
import { downloadReply } from '../result/downloadReply.js';
import { Notes } from '../result/Notes.js';
import { Menu } from '../ui/Menu.js';
import { call } from '../worker/call.js';
import { followTitles, isStrict, leavesOutParents, surveyed } from './survey.js';

const FORMATS: [ReportFormat, name: string, about: string][] = [
  ['xlsx', 'Worklist for Excel', 'What to fill in, and where'],
  ['csv', 'Worklist as CSV', 'The same, for any other program'],
  ['html', 'Web page', 'This grid in one file, to send to a colleague'],
  ['json', 'JSON', 'Every problem of every title'],
];

// The page's security policy allows no style element.
const styles = new CSSStyleSheet();
styles.replaceSync(GRID_STYLES);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, styles];

/** It outlasts the tab, so the filters are as they were when one comes back from a title. */
const gridRoot = document.createElement('div');
let grid: GridView | undefined;

/** Which of the catalog's titles are ready for this template. */
export function AllTitles({ onOpen }: { onOpen(id: string): void }): VNode {
  useEffect(followTitles, []);
  const { found, errors = [], isDone, isStale } = surveyed.value ?? {};
  const overview = useMemo(() => found && findGaps(found), [found]);
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!found || !overview) return;
    if (gridRoot.parentNode !== holder.current) holder.current?.append(gridRoot);
    (grid ??= mountGrid(gridRoot, onOpen)).show(gridData(found, overview));
  }, [found]);

  if (!found || !overview) {
    const why = errors.length
      ? 'The titles are listed once the template and the data can be read.'
      : 'This shows which titles are ready for a Connect template. Give a catalog as the data, such as a spreadsheet with a title in each row.';
    return (
      <>
        <p class="result-empty">{isDone ? why : 'Working…'}</p>
        <Notes label="Why there is no list" notes={errors} />
      </>
    );
  }
  const items = FORMATS.map(([format, name, about]) => ({
    name,
    about,
    choose: () => void downloadReport(found, format),
  }));
  const isWhole = isDone && !isStale;
  return (
    <>
      <div class="titles-bar">
        <b role={isWhole ? 'status' : undefined}>
          {isWhole
            ? describeShare(found, overview)
            : `Working… ${isStale ? 0 : found.titles.length} of ${found.total}`}
        </b>
        <Choice label="Blanks are errors" about="As --strict does" of={isStrict} />
        {found.hasParents && (
          <Choice
            label="Leave out parents"
            about="Such as series and seasons"
            of={leavesOutParents}
          />
        )}
        <Menu label="Report" groups={[{ name: 'Download', items }]} isDisabled={!isWhole} />
      </div>
      <HostedCaveat />
      <div ref={holder} class={`titles-grid ${isStale ? 'is-stale' : ''}`} />
    </>
  );
}

/** The data may be complete, and the service still lose some of it. */
function HostedCaveat(): VNode | null {
  const { findings = [] } = checked.value?.ok ? checked.value.value : {};
  if (!findings.some(({ rule, severity }) => rule.startsWith('hosted-') && severity === 'error'))
    return null;
  return (
    <p class="titles-caveat">
      On hosted Connect, even a ready title may come out wrong. Fix the template's problems first.
    </p>
  );
}

function Choice({
  label,
  about,
  of,
}: {
  label: string;
  about: string;
  of: Signal<boolean>;
}): VNode {
  return (
    <label class="field" title={about}>
      <input type="checkbox" checked={of.value} onChange={() => (of.value = !of.value)} />
      {label}
    </label>
  );
}

async function downloadReport(readiness: Readiness, format: ReportFormat): Promise<void> {
  downloadReply('report', await call('reportFile', { readiness, format }, READING));
}
