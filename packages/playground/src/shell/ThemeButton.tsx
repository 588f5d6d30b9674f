import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { read, write } from '../keep/storage.js';
import { Button } from '../ui/Button.js';

const KEY = 'pipette.v1.theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const isDark = signal(false);

function apply(chosen: string | undefined): void {
  document.documentElement.dataset['theme'] = chosen ?? '';
  isDark.value = chosen ? chosen === 'dark' : systemIsDark.matches;
}

/** Choosing the system's own theme goes back to following it. */
function toggle(): void {
  const other = isDark.value ? 'light' : 'dark';
  const chosen = isDark.value === systemIsDark.matches ? other : '';
  write('localStorage', KEY, chosen);
  apply(chosen);
}

apply(read('localStorage', KEY));
systemIsDark.addEventListener('change', () => apply(document.documentElement.dataset['theme']));

export function ThemeButton(): VNode {
  const label = isDark.value ? 'Use light colours' : 'Use dark colours';
  return (
    <Button variant="quiet" icon={isDark.value ? 'sun' : 'moon'} label={label} onClick={toggle} />
  );
}
