import { computed } from '@preact/signals';
import { checked } from '../findings/findings.js';
import type { Setup } from '../worker/editorHandlers.js';
import { query } from '../worker/query.js';

/** It is asked only while the check fails, since a check's answer has the setup too. */
const alone = query('setup');
let latest: Setup | undefined;

function answered(): Setup | undefined {
  const check = checked.value;
  if (check?.ok !== false) return check?.value.setup;
  return alone.value?.ok ? alone.value.value : undefined;
}

/** The template's name, kind and format in effect. It keeps its identity until one of them changes. */
export const setup = computed(() => {
  const now = answered();
  if (now && JSON.stringify(now) !== JSON.stringify(latest)) latest = now;
  return latest;
});
