import type { Completion, Hover } from '@liquid-pipette/workspace/editor';
import { render, type VNode } from 'preact';
import { Icon } from '../ui/Icon.js';

function Notes({ about, warning }: Pick<Hover, 'about' | 'warning'>): VNode {
  return (
    <>
      {about && <p>{about}</p>}
      {warning && (
        <p class="card-warning">
          <Icon name="warning" />
          {warning}
        </p>
      )}
    </>
  );
}

function Lines({ label, lines }: { label: string; lines: readonly string[] }): VNode | null {
  if (!lines.length) return null;
  return (
    <div class="card-lines">
      <span class="muted">{label}</span>
      {lines.map((line, at) => (
        <code key={at}>{line}</code>
      ))}
    </div>
  );
}

function cardOf(content: VNode): HTMLElement {
  const card = document.createElement('div');
  card.className = 'card';
  render(content, card);
  return card;
}

export function completionCard(completion: Completion): HTMLElement {
  return cardOf(<Notes {...completion} />);
}

export function hoverCard(hover: Hover, isSample: boolean): HTMLElement {
  const { title, type, paths, values } = hover;
  const label = (isSample ? 'Sample value' : 'Value') + (values.length > 1 ? 's' : '');
  return cardOf(
    <>
      <p class="card-title">
        <code>{title}</code> {type && <span class="badge">{type}</span>}
      </p>
      <Notes {...hover} />
      <Lines label="Stands for" lines={paths.filter((path) => path !== title)} />
      <Lines label={label} lines={values} />
    </>,
  );
}
