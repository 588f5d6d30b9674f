const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9¹²³]) *(?:\.|$)/i;

export function isDeviceName(name: string): boolean {
  return DEVICE.test(name);
}

/** Why Windows cannot hold a file of this name. A slash makes a folder. */
export function faultOnWindows(name: string): string | undefined {
  const parts = name.split('/');
  if (/[<>:"|?*]/.test(name)) return 'holds one of < > : " | ? *, which Windows does not allow';
  if (/[\\\p{Cc}]/u.test(name))
    return 'holds a backslash or a control character, which Windows does not allow';
  if (parts.some(isDeviceName)) return 'is one that Windows keeps for a device';
  if (parts.some((part) => /[. ]$/.test(part)))
    return 'ends a file or folder with a dot or a space, which Windows drops';
  return undefined;
}
