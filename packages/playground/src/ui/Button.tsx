import './Button.css';
import type { ComponentProps, VNode } from 'preact';
import { Icon, type IconName } from './Icon.js';

export type ButtonProps = ComponentProps<'button'> & {
  variant?: 'primary' | 'plain' | 'quiet';
  icon?: IconName;
  /** The name for screen readers and the tooltip, where the text alone does not say enough. */
  label?: string;
};

export function Button({ variant = 'plain', icon, label, children, ...rest }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={`button button-${variant}`}
      aria-label={label}
      title={label}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children && <span>{children}</span>}
    </button>
  );
}
