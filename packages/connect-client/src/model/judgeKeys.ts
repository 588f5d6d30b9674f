import { didYouMean, formatPath, type Severity } from '@liquid-pipette/core';
import { withArticle, ownValue } from '@liquid-pipette/core/internal';
import type { CatalogNames } from './CatalogNames.js';
import { MEDIA_ITEM, ROOT, TITLE } from './model.js';
import type { MapType, ObjectType } from './ModelType.js';

type Verdict = { severity: Severity; message?: string } | undefined;

const error = (message?: string): Verdict => ({ severity: 'error', message });
const warning = (message: string): Verdict => ({ severity: 'warning', message });

/** Of a name that the model does not list for an object. */
export function judgeProperty(
  type: ObjectType,
  key: string | number,
  names: CatalogNames | undefined,
): Verdict {
  const name = String(key);
  if (type === ROOT) {
    const isOld = name === 'title';
    return error(
      isOld
        ? 'The name "title" is deprecated, and Pipette does not fill it. Write "entity".'
        : undefined,
    );
  }
  if (type === TITLE && typeof key === 'number') {
    const levels = '.parent'.repeat(Math.min(Math.max(key, 1), 5));
    return error(
      `A title is not a list. For an ancestor, repeat "parent" for each level: ${levels}.`,
    );
  }
  const isRecord = !!ownValue(type.fields, 'attributes');
  if (type.open && !isRecord) return judgeStoredKey(type, name);
  const isInModel = ownValue(MEDIA_ITEM.fields, name) ?? ownValue(TITLE.fields, name);
  if (!isInModel && names?.all('field').has(name)) return undefined;
  return isRecord ? judgeRecordKey(type, name, names) : error();
}

/** Stored JSON may hold anything, so only a slip of case or number is reported. */
function judgeStoredKey(type: ObjectType, name: string): Verdict {
  const spellings = [name.toLowerCase(), `${name.toLowerCase()}s`];
  const meant = Object.keys(type.fields).find((field) => spellings.includes(field.toLowerCase()));
  if (!meant) return undefined;
  return warning(
    `${withArticle(type.name)} has no known property "${name}". Did you mean "${meant}"?`,
  );
}

function judgeRecordKey(type: ObjectType, name: string, names: CatalogNames | undefined): Verdict {
  const suggestion = didYouMean(name, Object.keys(type.fields));
  const elsewhere = whereItBelongs(name, names);
  const message = `${withArticle(type.name)} has no ${type.open ? 'listed ' : ''}property "${name}".${elsewhere || suggestion}`;
  // The vendor's list for media items is not complete.
  return type.open && (elsewhere || !suggestion) ? warning(message) : error(message);
}

function whereItBelongs(name: string, names: CatalogNames | undefined): string {
  if (ownValue(TITLE.fields, name)) return ' It belongs to a title.';
  if (ownValue(MEDIA_ITEM.fields, name))
    return ` It belongs to a media item, as in entity.tags['Tag'].${name}.`;
  return names?.all('attribute').has(name)
    ? ` It is an attribute: write ${attributePath(name, names)}.`
    : '';
}

/** A catalog may hold only a part of an account, so a name that it lacks is only a warning. */
export function judgeMapKey(
  type: MapType,
  key: string | number,
  locale: string | undefined,
  names: CatalogNames | undefined,
): Verdict {
  const name = String(key);
  if (isTrackWithNoTag(type, key)) {
    const [tag = 'Tag'] = names?.all('track tag') ?? [];
    const example = formatPath(['audioTracks', tag, 0, 'codec']);
    return error(`These tracks are grouped by their tag, so name one first, as in ${example}.`);
  }
  if (typeof key === 'number' && !names?.all(type.key).has(name))
    return warning(`This is not a list: each entry is named by its ${type.key}, as in ['…'].`);
  if (!names) return undefined;
  const isAttribute = names.all('attribute').has(name);
  if (type.key === 'locale' && isAttribute)
    return error(
      `"${name}" is an attribute, and its locale comes first: write ${attributePath(name, names)}.`,
    );
  if (type.key === 'attribute' && isAttribute) {
    const locales = names
      .localesOf(name)
      .slice(0, 3)
      .map((one) => `"${one}"`)
      .join(', ');
    return warning(
      `The catalog has "${name}" under ${locales}, and never under "${locale}". Write ${attributePath(name, names)}.`,
    );
  }
  return warning(
    `The catalog has no ${type.key} "${name}".${didYouMean(name, names.all(type.key))}`,
  );
}

function isTrackWithNoTag({ key: keyName, of }: MapType, key: string | number): boolean {
  if (keyName !== 'track tag' || of.kind !== 'list' || of.of.kind !== 'object') return false;
  return (
    typeof key === 'number' || key === 'first' || key === 'last' || !!ownValue(of.of.fields, key)
  );
}

function attributePath(name: string, names: CatalogNames): string {
  return formatPath(['attributes', names.localesOf(name)[0] ?? 'global', name]);
}
