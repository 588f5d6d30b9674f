export function unescapeUrl(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // The "%" is part of the name.
    return text;
  }
}
