import { plural } from '@liquid-pipette/core/internal';
import { describeCause, describeShare } from '../describeGaps.js';
import type { GapGroup, Overview } from '../findGaps.js';
import type { Readiness } from '../Readiness.js';
import { gridData } from './gridData.js';
import { GRID_STYLES } from './gridStyles.js';
import { mountGrid } from './mountGrid.js';

const MAX_GROUPS = 10;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

const STYLES = `
:root {
  color-scheme: light dark;
  --page: #eef1f3; --surface: #fff; --surface-muted: #f6f8f9; --hover: #e9eef0; --border: #d9dfe3;
  --border-strong: #b4bec6; --text: #1a242c; --text-muted: #53616c; --accent: #0b7268;
  --error: #b9232d; --error-soft: #fdecec; --warning: #855400; --warning-soft: #fff4d9;
  --success: #1a7036; --success-soft: #e4f6e9;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0e1317; --surface: #171d23; --surface-muted: #1d252c; --hover: #28323b; --border: #2e3943;
    --border-strong: #4b5966; --text: #e3e9ee; --text-muted: #a0aeb9; --accent: #56d0c0;
    --error: #ff9a9a; --error-soft: #3a1e21; --warning: #f0c060; --warning-soft: #352a12;
    --success: #74d693; --success-soft: #16301f;
  }
}
* { box-sizing: border-box; }
body { max-width: 100rem; margin: 0 auto; padding: 16px; font: 0.875rem/1.45 system-ui, sans-serif; color: var(--text); background: var(--page); }
h1 { margin: 0; font-size: 1.25rem; overflow-wrap: anywhere; }
h2 { margin: 0; padding: 10px 14px 4px; font-size: 1rem; }
section { margin-top: 12px; overflow: hidden; background: var(--surface); border: 1px solid var(--border); border-radius: 10px; }
section > p { margin: 0; padding: 6px 14px 10px; }
.muted { margin: 0; color: var(--text-muted); }
.share { display: flex; height: 14px; margin: 6px 14px 0; overflow: hidden; border-radius: 7px; }
.gaps { width: 100%; border-spacing: 0; }
.gaps :is(th, td) { padding: 5px 14px; text-align: left; vertical-align: top; border-top: 1px solid var(--border); }
.gaps thead th { color: var(--text-muted); border: 0; }
.gaps .count { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.gaps td:last-child { overflow-wrap: anywhere; }
.gaps a { color: var(--accent); }
#titles { display: flex; flex-direction: column; max-height: calc(100vh - 32px); }
@media (width < 40rem) {
  .gaps tr { display: grid; grid-template-columns: 1fr repeat(3, 4.2rem); }
  .gaps .count { padding-left: 0; }
  .gaps td:last-child { grid-column: 1 / -1; padding-top: 0; border: 0; }
  .gaps thead th:last-child { display: none; }
}
@media print { #titles { max-height: none; } }
`;

const START = `
const grid = mountGrid(document.getElementById('grid'));
grid.show(JSON.parse(document.getElementById('data').textContent));
for (const link of document.querySelectorAll('.gaps a')) link.onclick = () => grid.filterBy(link.textContent);
`;

/** One file that asks for no other. All but the grid can be read where scripts do not run. */
export function reportPage(readiness: Readiness, overview: Overview): string {
  const { subject, noun, titles, excluded } = readiness;
  const { ready, withWarnings } = overview;
  const parts = {
    success: ready - withWarnings,
    warning: withWarnings,
    error: titles.length - ready,
  };
  const bar = Object.entries(parts).map(
    ([tone, count]) => `<span style="flex: ${count}; background: var(--${tone})"></span>`,
  );
  const made = new Date().toISOString().replace(/T(.{5}).*/, ' $1 UTC');
  const leftOut = excluded ? ` A condition left out ${plural(excluded, `more ${noun}`)}.` : '';
  // No text of the data can then end the script, or start a comment in it.
  const data = JSON.stringify(gridData(readiness, overview)).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Readiness of ${escaped(subject)}</title>
<style>${STYLES}${GRID_STYLES}</style>
</head>
<body>
<main>
<h1>Readiness of ${escaped(subject)}</h1>
<p class="muted">Made by Pipette on ${made}.</p>
<section>
<h2>${describeShare(readiness, overview)}</h2>
<div class="share">${bar.join('')}</div>
<p class="muted">${parts.error} not ready. A ${noun} with only warnings is delivered, but may have blanks.${leftOut}</p>
</section>
${gapsSection(overview.groups, noun)}
<section id="titles">
<h2>All ${noun}s</h2>
<div id="grid"><noscript><p>The grid needs JavaScript. Save this file, and open it in a browser.</p></noscript></div>
</section>
</main>
<script type="application/json" id="data">${data}</script>
<script>const mountGrid = ${mountGrid.toString()};${START}</script>
</body>
</html>
`;
}

function gapsSection(groups: readonly GapGroup[], noun: string): string {
  if (!groups.length) return '';
  const rows = groups.slice(0, MAX_GROUPS).map((group) => {
    const counts = [group.blocked.size, group.warned.size, group.gaps.length];
    const cells = counts.map((count) => `<td class="count">${count || '–'}</td>`).join('');
    const link = `<a href="#titles">${escaped(group.label)}</a>`;
    return `<tr><th scope="row">${link}</th>${cells}<td>${escaped(describeCause(group, noun))}</td></tr>`;
  });
  const rest = groups.length - MAX_GROUPS;
  return `<section>
<h2>What blocks the most ${noun}s</h2>
<table class="gaps">
<thead><tr><th>Field or check</th><th class="count">Blocks</th><th class="count">Warns</th><th class="count">To fix</th><th>Where</th></tr></thead>
<tbody>
${rows.join('\n')}
</tbody>
</table>
${rest > 0 ? `<p class="muted">The grid's filter has ${rest} more.</p>` : ''}
</section>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"'\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}
