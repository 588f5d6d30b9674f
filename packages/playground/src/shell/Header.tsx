import './Header.css';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DraftsDialog } from '../drafts/DraftsDialog.js';
import { Button } from '../ui/Button.js';
import { ExamplesMenu } from './ExamplesMenu.js';
import { HelpDialog } from './HelpDialog.js';
import { ShareDialog } from './ShareDialog.js';
import { ThemeButton } from './ThemeButton.js';

export function Header(): VNode {
  const [dialog, setDialog] = useState<'drafts' | 'share' | 'help'>();
  const close = (): void => setDialog(undefined);

  return (
    <header class="header">
      <h1>
        <img src="icon.svg" alt="" width={24} height={24} />
        Pipette <span class="muted">playground</span>
      </h1>
      <div class="header-work">
        <ExamplesMenu />
        <Button icon="file" aria-label="Your templates" onClick={() => setDialog('drafts')}>
          Your templates
        </Button>
      </div>
      <div class="pane-actions">
        <Button icon="link" aria-label="Share" onClick={() => setDialog('share')}>
          Share
        </Button>
        <ThemeButton />
        <Button variant="quiet" icon="help" label="Help" onClick={() => setDialog('help')} />
      </div>
      {dialog === 'drafts' && <DraftsDialog onClose={close} />}
      {dialog === 'share' && <ShareDialog onClose={close} />}
      {dialog === 'help' && <HelpDialog onClose={close} />}
    </header>
  );
}
