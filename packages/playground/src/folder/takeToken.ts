const KEY = 'pipette-token';
const IN_FRAGMENT = /^#token=([\w-]*)/;

/** Moves the token out of the address, so that no bookmark or link has it. The tab keeps it for a reload. */
export function takeToken(): string {
  const given = IN_FRAGMENT.exec(location.hash)?.[1];
  if (given !== undefined) history.replaceState(null, '', location.pathname);
  try {
    if (given !== undefined) sessionStorage.setItem(KEY, given);
    return sessionStorage.getItem(KEY) ?? '';
  } catch {
    return given ?? '';
  }
}

/** The address of a later run differs only in its fragment, so the browser would not load it. */
export function reloadOnNewToken(): void {
  addEventListener('hashchange', (event) => {
    if (!IN_FRAGMENT.test(location.hash)) return;
    event.stopImmediatePropagation();
    location.reload();
  });
}
