import { actionOf } from '@liquid-pipette/codemirror/internal';
import type { Finding } from '@liquid-pipette/core';
import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { select } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { Icon } from '../ui/Icon.js';
import { onFirstClick } from '../ui/onFirstClick.js';
import { Explanation } from './Explanation.js';
import { messageOf } from './findings.js';
import { fixOne } from './fixes.js';

interface Props {
  finding: Finding;
  /** The text that was checked. */
  basis: string;
  isInTemplate: boolean;
}

export function FindingRow({ finding, basis, isInTemplate }: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  const id = useId();
  const { severity, location, fix, suggestion } = finding;
  const words = (
    <>
      <span class="visually-hidden">{severity}: </span>
      {messageOf(finding)}{' '}
      <span class="finding-place">
        {isInTemplate ? 'Line' : `${location.file}, line`} {location.line}
      </span>
    </>
  );

  return (
    <li class={`finding tone-${severity}`}>
      <Icon name={severity} />
      {isInTemplate ? (
        <button
          type="button"
          id={id}
          class="finding-message"
          onClick={() => select(location, { focus: true })}
        >
          {words}
        </button>
      ) : (
        <div id={id} class="finding-message">
          {words}
        </div>
      )}
      <div class="finding-actions">
        <Button
          variant="quiet"
          icon={isOpen ? 'down' : 'right'}
          title="Explain"
          aria-expanded={isOpen}
          aria-describedby={id}
          onClick={() => setOpen(!isOpen)}
        >
          Explain
        </Button>
        {(fix ?? suggestion) && (
          <Button
            variant={fix && 'primary'}
            title={fix ? undefined : 'It may change the output, so Fix all leaves it.'}
            aria-describedby={id}
            onClick={onFirstClick(() => fixOne(finding, basis))}
          >
            {actionOf(finding)}
          </Button>
        )}
      </div>
      {isOpen && <Explanation finding={finding} basis={basis} />}
    </li>
  );
}
