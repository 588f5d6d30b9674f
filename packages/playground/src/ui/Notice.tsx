import './Notice.css';
import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './Icon.js';

interface Props {
  tone: 'info' | 'warning' | 'error';
  children: ComponentChildren;
  /** Buttons, at the right. */
  actions?: ComponentChildren;
}

export function Notice({ tone, children, actions }: Props): VNode {
  return (
    <div class={`notice tone-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={tone} />
      <div class="notice-text">{children}</div>
      {actions && <div class="notice-actions">{actions}</div>}
    </div>
  );
}
