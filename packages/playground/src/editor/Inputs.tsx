import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { setup } from '../state/setup.js';
import { fileName, inputs } from '../state/signals.js';
import { Button } from '../ui/Button.js';

const NAME = /^(?!entity$)[A-Za-z_][\w-]*$/;

/** With no tag, the input goes back to the config's or the guessed one. */
function setTag(name: string, tag: string): void {
  const others = Object.entries(inputs.value).filter(([other]) => other !== name);
  inputs.value = Object.fromEntries(tag ? [...others, [name, tag]] : others);
}

function Input({ name, tag }: { name: string; tag: string }): VNode {
  const [draft, setDraft] = useState<string>();
  const isChosen = Object.hasOwn(inputs.value, name);
  return (
    <span class="field">
      <label class="field">
        <code>{name}</code> is the media item tagged
        <input
          type="text"
          list="input-tags"
          size={10}
          spellcheck={false}
          value={draft ?? (isChosen ? inputs.value[name] : tag)}
          onInput={({ currentTarget: { value } }) => {
            setDraft(value);
            if (value) setTag(name, value);
          }}
          onBlur={() => {
            if (draft === '') setTag(name, '');
            setDraft(undefined);
          }}
        />
      </label>
      {isChosen && (
        <Button
          variant="quiet"
          icon="close"
          label={`Forget the input ${name}`}
          onClick={() => setTag(name, '')}
        />
      )}
      {!isChosen && (
        <span class="badge">{fileName.value === undefined ? 'guessed' : 'from the config'}</span>
      )}
    </span>
  );
}

function NewInput(): VNode {
  const [isOpen, setOpen] = useState(false);
  if (!isOpen)
    return (
      <Button variant="quiet" onClick={() => setOpen(true)}>
        Add an input
      </Button>
    );
  return (
    <input
      type="text"
      aria-label="Name of the new input"
      placeholder="Its name, then Enter"
      size={18}
      ref={(field) => field?.focus()}
      onInput={({ currentTarget }) => currentTarget.setCustomValidity('')}
      onBlur={() => setOpen(false)}
      onKeyDown={({ key, currentTarget }) => {
        const name = currentTarget.value.trim();
        if (key === 'Escape') setOpen(false);
        if (key !== 'Enter') return;
        if (NAME.test(name)) {
          if (!setup.value?.inputs.some(([known]) => known === name)) setTag(name, name);
          return setOpen(false);
        }
        currentTarget.setCustomValidity(
          'Start with a letter, and use only letters, digits, _ and -. The name "entity" is taken.',
        );
        currentTarget.reportValidity();
      }}
    />
  );
}

/** An NTP job's names for media items. In Connect they are set beside the job, so a paste lacks them. */
export function Inputs(): VNode | null {
  if (setup.value?.kind !== 'ntp') return null;
  const { inputs: declared, tags } = setup.value;
  return (
    <div class="inputs" role="group" aria-label="Inputs">
      <strong>Inputs</strong>
      {declared
        .toSorted(([a], [b]) => a.localeCompare(b))
        .map(([name, tag]) => (
          <Input key={name} name={name} tag={tag} />
        ))}
      <NewInput />
      <datalist id="input-tags">
        {tags.map((tag) => (
          <option key={tag} value={tag} />
        ))}
      </datalist>
    </div>
  );
}
