import './App.css';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DataPane } from '../data/DataPane.js';
import { TemplatePane } from '../editor/TemplatePane.js';
import { FindingsPane } from '../findings/FindingsPane.js';
import { FolderBar } from '../folder/FolderBar.js';
import { ResultPane } from '../result/ResultPane.js';
import { Header } from './Header.js';
import { Notices } from './Notices.js';
import { Splitter } from './Splitter.js';

export function App(): VNode {
  const [share, setShare] = useState(40);
  return (
    <>
      <Header />
      <FolderBar />
      <Notices />
      <main class="columns" style={{ '--share': `${share}%` }}>
        <div class="column">
          <TemplatePane />
          <FindingsPane />
        </div>
        <Splitter share={share} onChange={setShare} />
        <div class="column column-result">
          <ResultPane />
          <DataPane />
        </div>
      </main>
    </>
  );
}
