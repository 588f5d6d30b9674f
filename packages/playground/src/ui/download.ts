const KEEP_MS = 60_000;

export function download(name: string, content: string | Uint8Array): void {
  const link = document.createElement('a');
  // With this type, a browser neither shows the content nor adds an extension.
  const blob = new Blob([content as BlobPart], { type: 'application/octet-stream' });
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
