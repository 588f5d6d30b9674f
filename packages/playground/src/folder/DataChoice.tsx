import type { VNode } from 'preact';
import { Button } from '../ui/Button.js';
import { describeChoice, OWN, ownChoice, ownDataFor, SAMPLE } from './dataOffer.js';
import type { Folder } from './Folder.js';
import { saveData } from './saving.js';

const WHEN: Intl.DateTimeFormatOptions = { dateStyle: 'short', timeStyle: 'medium' };

export function DataChoice({ folder }: { folder: Folder }): VNode | null {
  const choice = folder.data.current.value;
  if (!choice) return null;
  const { offer, chosen, file } = choice;
  const own = ownDataFor(offer.key, folder);
  const edited = folder.drafts.unsavedPaths('data file');
  const choices = new Set([...own.map(ownChoice), SAMPLE, ...offer.paths, chosen]);

  function labelOf(one: string): string {
    if (one !== SAMPLE && !one.startsWith(OWN))
      return edited.includes(one) ? `${one} (edited)` : one;
    const label = describeChoice(one, folder).replace(/^./, (first) => first.toUpperCase());
    const time = own.length > 1 && own.find((draft) => ownChoice(draft) === one)?.time;
    return time ? `${label}, ${new Date(time).toLocaleString(undefined, WHEN)}` : label;
  }

  return (
    <div class="folder-data">
      <label class="field">
        Preview with
        <select
          value={chosen}
          onChange={({ currentTarget }) => {
            const wanted = currentTarget.value;
            void folder
              .inTurn(() => folder.data.choose(wanted), 'The data was not changed.')
              .then(() => (currentTarget.value = folder.data.current.value?.chosen ?? SAMPLE));
          }}
        >
          {[...choices].map((one) => (
            <option key={one} value={one}>
              {labelOf(one)}
            </option>
          ))}
        </select>
      </label>
      {file?.status.value === 'unsaved' && (
        <>
          <Button onClick={() => void saveData(folder)}>Save data</Button>
          <Button variant="quiet" onClick={() => void folder.discard(file)}>
            Revert data
          </Button>
        </>
      )}
    </div>
  );
}
