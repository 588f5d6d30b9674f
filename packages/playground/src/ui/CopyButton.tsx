import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { notify } from '../state/notices.js';
import { Button, type ButtonProps } from './Button.js';

const CONFIRM_MS = 1500;

export function CopyButton({
  text,
  ...rest
}: ButtonProps & { text(): string | Promise<string> }): VNode {
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    if (!isCopied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [isCopied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(await text());
      setCopied(true);
    } catch {
      const message = 'The browser did not allow copying. Select the text, and copy it yourself.';
      notify('copy', { tone: 'warning', message });
    }
  }

  return (
    <>
      <Button
        variant="quiet"
        icon={isCopied ? 'check' : 'copy'}
        onClick={() => void copy()}
        {...rest}
      />
      <span class="visually-hidden" aria-live="polite">
        {isCopied && 'Copied'}
      </span>
    </>
  );
}
