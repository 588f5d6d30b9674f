import './ui/tokens.css';
import './ui/base.css';
import { render } from 'preact';
import { start } from './keep/start.js';
import { App } from './shell/App.js';

await start();

const root = document.getElementById('app') ?? document.body;
root.replaceChildren();
render(<App />, root);
