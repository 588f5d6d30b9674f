import type { KindName } from '@liquid-pipette/workspace';
import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { setup } from '../state/setup.js';
import { format, kind } from '../state/signals.js';
import type { Format } from '../state/Work.js';

const KINDS: Record<KindName, string> = {
  metadata: 'Connect metadata',
  name: 'Connect name format',
  ntp: 'Connect NTP job',
  quickflo: 'QuickFlo',
  liquid: 'Plain Liquid',
};
const FORMATS: Record<Format, string> = {
  xml: 'XML',
  json: 'JSON',
  csv: 'CSV',
  tsv: 'TSV',
  html: 'HTML',
  text: 'Text',
};

interface ChoiceProps<Value extends string> {
  label: string;
  names: Record<Value, string>;
  chosen: Signal<Value | undefined>;
  inEffect: Value | undefined;
}

function Choice<Value extends string>({
  label,
  names,
  chosen,
  inEffect,
}: ChoiceProps<Value>): VNode {
  const isDetected = chosen.value === undefined && inEffect !== undefined;
  return (
    <label class="field">
      {label}
      <select
        aria-label={label}
        value={chosen.value ?? ''}
        onChange={({ currentTarget }) =>
          (chosen.value = (currentTarget.value || undefined) as Value)
        }
      >
        <option value="">{isDetected ? `${names[inEffect]} (detected)` : 'Detect it'}</option>
        {Object.entries<string>(names).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Settings(): VNode {
  const inEffect = setup.value;
  // A name is always text, and a job is always JSON.
  const hasFormat = inEffect?.kind !== 'name' && inEffect?.kind !== 'ntp';
  return (
    <div class="settings">
      <Choice label="Kind" names={KINDS} chosen={kind} inEffect={inEffect?.kind} />
      {hasFormat && (
        <Choice label="Format" names={FORMATS} chosen={format} inEffect={inEffect?.format} />
      )}
    </div>
  );
}
