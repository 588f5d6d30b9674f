/** SSH keys, key stores and `.env` files, with their backups. */
const KEY_FILE =
  /^id_(?:rsa|dsa|ecdsa|ed25519)|\.(?:env|pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|gpg|asc|ovpn|tfvars|tfstate)(?:\.(?:bak|old|txt|json))?$|^env(?:\.|$)/i;
/** The last word of a name. "secret-garden.xml" may well be about a title. */
const SECRET_NAME =
  /(?:^|[^a-z])(?:secrets?|credentials?|passwords|passwd|tokens?|api[-_ ]?keys?|service[-_ ]?account)(?:\.|$)/i;
/** "top-secret.xml" may be about a title too, which "client-secret.xml" is not. */
const SECRET_IN_TITLE =
  /(?<=[a-z][-_ ])(?<!(?:api|app|auth|aws|client|db|jwt|prod|shared|signing|webhook).)secret(?=[./])/gi;
const SECRET_WORD =
  '(?:password|passwd|passphrase|secret|token|authorization|credentials?|(?:api|access|private|secret)[-_ ]?key)';
const SECRET_KEY = new RegExp(`${SECRET_WORD}$`, 'i');
/** A setting with a value that is written out, and not one that Liquid or a shell fills in. */
const SECRET_SETTING = new RegExp(`${SECRET_WORD}["']?[ \\t]*[:=][ \\t]*["']?[^\\s"'{$<]{4}`, 'i');
const SECRET_COLUMN = new RegExp(`^[^\\n]{0,5000}${SECRET_WORD}"?(?:[,;\\t]|\\r?\\n)`, 'i');
const SECRET_ELEMENT = new RegExp(
  `${SECRET_WORD}["']?(?:\\s[^<>]{0,80}?value=["']|\\s*>\\s*)[^\\s"'{$<]{4}`,
  'i',
);
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY|^PuTTY-User-Key-File/;
const URL_LOGIN = /(?<=:\/\/)[^\s/"']{1,500}@/g;
/** The value of a URL's parameter such as `api_key` or `token`. */
const URL_SECRET =
  /(?<=[?&][\w-]{0,40}(?:key|token|secret|password|signature|sig|auth)=)[^\s&#"']+/gi;
const HIDDEN = 'hidden';

/** A hidden file, a key, or a file whose name says that it holds secrets. */
export function hasSecretName(name: string): boolean {
  const parts = name.split('/');
  if (parts.some((part) => part.startsWith('.'))) return true;
  const file = parts.at(-1) ?? '';
  // Shops have templates about passwords and tokens.
  if (/\.liquid$/i.test(file)) return false;
  return KEY_FILE.test(file) || parts.some((part) => SECRET_NAME.test(part));
}

/** The same for a file that is known to be a template. Its text must still pass `isSecretTemplate`. */
export function hasSecretTemplateName(name: string): boolean {
  return hasSecretName(name.replace(SECRET_IN_TITLE, 'title'));
}

/** One whose name hints at a secret gets the stricter test. */
export function isSecretTemplate(name: string, text: string): boolean {
  const isDoubtful = hasSecretName(name);
  return isDoubtful ? seemsToHoldSecret(text) || SECRET_ELEMENT.test(text) : holdsPrivateKey(text);
}

export function holdsPrivateKey(text: string): boolean {
  return PRIVATE_KEY.test(text);
}

/** Errs on the side of yes, so it is for files that nobody has named. */
export function seemsToHoldSecret(text: string): boolean {
  return (
    holdsPrivateKey(text) ||
    SECRET_SETTING.test(text) ||
    SECRET_COLUMN.test(text) ||
    /:\/\/[^\s/"':]{1,200}:[^\s/"']{1,200}@/.test(text)
  );
}

export function withoutLogins(text: string): string {
  return text.replace(URL_LOGIN, '').replace(URL_SECRET, HIDDEN);
}

/** A copy of some JSON, in which no URL has a login and no key such as "apiKey" has its text. */
export function withoutSecrets(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value), (key, inner: unknown) => {
    if (typeof inner !== 'string') return inner;
    return SECRET_KEY.test(key) || holdsPrivateKey(inner) ? HIDDEN : withoutLogins(inner);
  });
}
