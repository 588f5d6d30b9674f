import { signal } from '@preact/signals';

export interface PageNotice {
  tone: 'info' | 'warning' | 'error';
  message: string;
  action?: { label: string; run(): void };
}

/** What stands under the header until it is dismissed, by topic. */
export const notices = signal<ReadonlyMap<string, PageNotice>>(new Map());

/** Replaces the last notice on that topic. */
export function notify(topic: string, notice: PageNotice): void {
  notices.value = new Map(notices.peek()).set(topic, notice);
}

export function dismiss(topic: string): void {
  const rest = new Map(notices.peek());
  if (rest.delete(topic)) notices.value = rest;
}

/** Other work is opening, and all but those about storage and dropped files are about the work that was open. */
export function dismissForOtherWork(): void {
  for (const topic of notices.peek().keys())
    if (!['storage', 'file'].includes(topic)) dismiss(topic);
}
