import './ResultPane.css';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { source, title } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { CopyButton } from '../ui/CopyButton.js';
import { Tabs } from '../ui/Tabs.js';
import { useLoaded } from '../ui/useLoaded.js';
import { call } from '../worker/call.js';
import { downloadReply } from './downloadReply.js';
import { Fetched } from './Fetched.js';
import { Notes } from './Notes.js';
import { Outputs } from './Outputs.js';
import { resultNotes } from './resultNotes.js';
import { isWorking, shownResult } from './shownResult.js';

const TABS = [
  { id: 'output', label: 'Output' },
  { id: 'fetched', label: 'What is fetched' },
  { id: 'titles', label: 'All titles' },
] as const;

export function ResultPane(): VNode {
  const [tab, setTab] = useState<(typeof TABS)[number]['id']>('output');
  const result = shownResult.value;
  const { good, latest, errors, isStale } = result;
  const openTitle = (id: string): void => {
    title.value = id;
    setTab('output');
  };
  return (
    <section class="pane result" aria-label="Result">
      <div class="pane-header">
        <h2>Result</h2>
        <Tabs
          label="Result"
          tabs={TABS}
          selected={tab}
          onSelect={(id) => setTab(id)}
          panel="result-panel"
        />
        {good?.sample !== undefined && <span class="badge tone-info">From made-up data</span>}
        {good && isStale && <span class="badge tone-error">Out of date</span>}
        {!isStale && errors.length > 0 && <span class="badge tone-error">Not fit to deliver</span>}
        <Working />
        <div class="pane-actions">
          <CopyButton
            label="Copy the output"
            disabled={isStale}
            text={() => outputToCopy(good?.output?.text ?? '')}
          >
            <span class="action-word">Copy</span>
          </CopyButton>
          <Button
            variant="quiet"
            icon="download"
            label="Download the output"
            disabled={isStale || errors.length > 0}
            onClick={() => void downloadOutput()}
          >
            <span class="action-word">Download</span>
          </Button>
        </div>
      </div>
      <div
        id="result-panel"
        class="result-panel"
        role="tabpanel"
        aria-label={TABS.find(({ id }) => id === tab)?.label}
      >
        {tab === 'output' && (
          <>
            <Outputs />
            <Notes label="About the output" notes={resultNotes(result)} file={latest?.file} />
          </>
        )}
        {tab === 'fetched' && <Fetched />}
        {tab === 'titles' && <LateTitles onOpen={openTitle} />}
      </div>
    </section>
  );
}

/** The grid and the reports are no part of the first load. */
function LateTitles({ onOpen }: { onOpen(id: string): void }): VNode {
  const loaded = useLoaded(() => import('../titles/AllTitles.js'));
  if (typeof loaded === 'object') return <loaded.AllTitles onOpen={onOpen} />;
  const failure = 'The list did not load. Check your connection, and reload the page.';
  return <p class="result-empty">{loaded && failure}</p>;
}

/** It takes no room of its own, so that the header stays still while one types. */
function Working(): VNode {
  return <span class="working">{isWorking.value && <span class="badge">Working…</span>}</span>;
}

/** The preview has only line feeds. Safari allows no wait before a copy, so there is none unless it matters. */
function outputToCopy(shown: string): string | Promise<string> {
  if (!source.value?.text.includes('\r')) return shown;
  return call('outputText').then((reply) => (reply?.ok && reply.value) || shown);
}

async function downloadOutput(): Promise<void> {
  downloadReply('output', await call('outputFile'));
}
