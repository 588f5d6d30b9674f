import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { DataFile } from '../state/Work.js';
import { draftSchema, type Draft } from './Draft.js';

interface Schema extends DBSchema {
  drafts: { key: string; value: Draft; indexes: { data: string } };
  data: { key: string; value: DataFile };
}

export interface Write {
  draft?: Draft;
  /** The draft's data, if that is not stored yet. */
  data?: DataFile;
  /** The keys of the drafts that go. */
  replaces: readonly string[];
}

const STORES = ['drafts', 'data'] as const;

/** The drafts and their data in IndexedDB. Each method rejects if the browser refuses it. */
export class Database {
  #connection: Promise<IDBPDatabase<Schema>> | undefined;

  /** @param known A key's draft never changes, so these are not read again. */
  async read(
    known: ReadonlyMap<string, Draft>,
  ): Promise<{ drafts: Draft[]; dataIds: readonly string[] }> {
    const transaction = (await this.#open()).transaction(STORES);
    const store = transaction.objectStore('drafts');
    const draftOf = async (key: string): Promise<Draft | undefined> =>
      known.get(key) ?? draftSchema.safeParse(await store.get(key)).data;
    const [drafts, dataIds] = await Promise.all([
      store.getAllKeys().then((keys) => Promise.all(keys.map(draftOf))),
      transaction.objectStore('data').getAllKeys(),
      transaction.done,
    ]);
    return { drafts: drafts.filter((draft) => draft !== undefined), dataIds };
  }

  async readData(id: string): Promise<DataFile | undefined> {
    return (await this.#open()).get('data', id);
  }

  /** It reads nothing and commits at once, so that it needs nothing more of a tab that is closing. */
  async write({ draft, data, replaces }: Write): Promise<void> {
    const transaction = (await this.#open()).transaction(STORES, 'readwrite');
    const drafts = transaction.objectStore('drafts');
    const requests = async (): Promise<unknown> => {
      const made = [
        data && transaction.objectStore('data').put(data, draft?.data?.id),
        draft && drafts.put(draft),
        ...replaces.map((key) => drafts.delete(key)),
      ];
      transaction.commit();
      return Promise.all(made);
    };
    await Promise.all([requests(), transaction.done]);
  }

  async deleteUnusedData(): Promise<void> {
    const transaction = (await this.#open()).transaction(STORES, 'readwrite');
    const data = transaction.objectStore('data');
    const users = transaction.objectStore('drafts').index('data');
    const deleteIfUnused = async (id: string): Promise<void> => {
      if (!(await users.count(id))) await data.delete(id);
    };
    const deleting = data.getAllKeys().then((ids) => Promise.all(ids.map(deleteIfUnused)));
    await Promise.all([deleting, transaction.done]);
  }

  async #open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => (this.#connection = undefined);
    this.#connection ??= openDB<Schema>('pipette', 1, {
      upgrade(database) {
        database.createObjectStore('drafts', { keyPath: 'key' }).createIndex('data', 'data.id');
        database.createObjectStore('data');
      },
      // A later release, in another tab, waits for this one to let go.
      blocking(_from, _to, { target }) {
        (target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
    this.#connection.catch(forget);
    return this.#connection;
  }
}
