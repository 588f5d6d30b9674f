import './DataPane.css';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { data } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { DataBody } from './DataBody.js';
import { isDataFolded } from './dataPlace.js';
import { describedData, followData } from './describedData.js';
import { DropZone } from './DropZone.js';
import { replaceData, TYPED_NAME } from './replaceData.js';
import { reading, takeFiles } from './takeFiles.js';
import { TitlePicker } from './TitlePicker.js';

export function DataPane(): VNode {
  useLayoutEffect(followData, []);
  const file = data.value;
  const isFolded = isDataFolded.value;
  const { titles, defaultTitle } = describedData.value;
  return (
    <section class={`pane data ${isFolded ? 'is-folded' : ''}`} aria-label="Data">
      <div class="pane-header">
        <Button
          variant="quiet"
          icon={isFolded ? 'right' : 'down'}
          label={isFolded ? 'Show the data' : 'Hide the data'}
          aria-expanded={!isFolded}
          onClick={() => (isDataFolded.value = !isFolded)}
        />
        <h2>Data</h2>
        <Origin />
        {file && !!titles?.length && <TitlePicker titles={titles} defaultTitle={defaultTitle} />}
        <div class="pane-actions">
          {file && (
            <Button
              variant="quiet"
              icon="undo"
              onClick={() => replaceData(undefined, 'The data is now a made-up sample.')}
            >
              Use sample data
            </Button>
          )}
          <ChooseFile />
        </div>
      </div>
      {!isFolded && <DataBody />}
      <DropZone />
    </section>
  );
}

function Origin(): VNode {
  const file = data.value;
  if (reading.value) return <span class="badge">Reading {reading.value}…</span>;
  if (!file) return <span class="badge tone-info">Made-up sample</span>;
  if (file.isExample) return <span class="badge tone-info">Made-up example</span>;
  const hasError = describedData.value.problems.some(({ severity }) => severity === 'error');
  return (
    <span class={`badge ${hasError ? 'tone-error' : ''}`} title={file.name}>
      {file.name === TYPED_NAME ? 'Your own' : file.name}
    </span>
  );
}

function ChooseFile(): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon="upload" onClick={() => input.current?.click()}>
        Open a file
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        accept=".json,.yaml,.yml,.csv,.tsv,.xlsx"
        onChange={({ currentTarget }) => {
          void takeFiles([...(currentTarget.files ?? [])], { isData: true });
          // Otherwise the same file could not be chosen again after it has changed.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
