import type { VNode } from 'preact';

const CIRCLE = 'M8 1.75a6.25 6.25 0 1 0 0 12.5A6.25 6.25 0 0 0 8 1.75z';
const PATHS = {
  check: 'M3 8.5l3.25 3.25L13 4.5',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M5.75 5.75h8v8h-8zM10.25 3.5V2.25h-8v8H3.5',
  delete: 'M2.5 4h11M6 4V2.25h4V4M4 4l.5 9.75h7L12 4M6.75 6.75v4.5M9.25 6.75v4.5',
  down: 'M4 6l4 4 4-4',
  download: 'M8 2v8M4.75 7L8 10.25 11.25 7M2.5 13.5h11',
  edit: 'M2.5 13.5l.75-3L11 2.75 13.25 5 5.5 12.75zM9.5 4.25l2.25 2.25',
  error: `${CIRCLE}M6 6l4 4M10 6l-4 4`,
  file: 'M3.5 1.75h5.5l3.5 3.5v9h-9zM9 1.75v3.5h3.5',
  fix: 'M2.5 13.5l7-7M11.5 2v2M11.5 7v1.5M13.5 5h1M8 4h1M13.5 2.5l.5-.5',
  folder: 'M1.75 3h4.5l1.5 2h6.5v8H1.75z',
  help: `${CIRCLE}M6.25 6.25a1.75 1.75 0 1 1 2.5 1.6C8.25 8.1 8 8.4 8 9M8 11.25v.01`,
  info: `${CIRCLE}M8 7.5V11M8 5v.01`,
  link: 'M6.5 9.5l3-3M7 4.5l1.25-1.25a3.18 3.18 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.25 1.25a3.18 3.18 0 0 1-4.5-4.5L4.5 7',
  moon: 'M13.5 9.5A6 6 0 0 1 6.5 2.5a5.75 5.75 0 1 0 7 7z',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h2',
  right: 'M6 4l4 4-4 4',
  success: `${CIRCLE}M5.25 8.25l2 2 3.5-4`,
  sun: 'M8 5.25a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5zM8 1.25v1.25M8 13.5v1.25M1.25 8H2.5M13.5 8h1.25M3.25 3.25l.75.75M12 12l.75.75M3.25 12.75L4 12M12 4l.75-.75',
  undo: 'M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H8',
  upload: 'M8 10.5v-8M4.75 5.5L8 2.25l3.25 3.25M2.5 13.5h11',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5V9M8 11.25v.01',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
