// What has been entered. It stays in this browser, so that a reload loses nothing: texts in local
// storage, which is written at once, and files in IndexedDB, which has the room.

/**
 * @typedef {object} Draft
 * @property {Record<string, string>} values Each control's text, by its name.
 * @property {Record<string, File[]>} files Each file picker's files, by its name.
 */

const KEY = "roundel-draft";
const STORE = "files";

/** @type {Draft} */
export const draft = { values: { question: "solve" }, files: {} };

/** @param {string} name */
export const textOf = (name) => (draft.values[name] ?? "").trim();

/** @param {string} name */
export const filesOf = (name) => draft.files[name] ?? [];

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {IDBTransactionMode} mode */
async function fileStore(mode) {
  const opening = indexedDB.open(KEY);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  return (await resultOf(opening)).transaction(STORE, mode).objectStore(STORE);
}

/**
 * A browser may refuse storage. The form then works without it.
 * @param {() => Promise<unknown> | void} use
 */
async function withStorage(use) {
  try {
    await use();
  } catch (error) {
    console.warn("the form is not kept for a reload:", error);
  }
}

export const saveValues = () =>
  withStorage(() => localStorage.setItem(KEY, JSON.stringify(draft.values)));

export const saveFiles = () =>
  withStorage(async () => resultOf((await fileStore("readwrite")).put(draft.files, KEY)));

export const loadDraft = () =>
  withStorage(async () => {
    Object.assign(draft.values, JSON.parse(localStorage.getItem(KEY) ?? "{}"));
    draft.files = (await resultOf((await fileStore("readonly")).get(KEY))) ?? {};
  });
