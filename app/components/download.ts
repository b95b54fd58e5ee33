/** Long enough for the browser to have started reading the file. */
const URL_LIFETIME_MS = 30_000;

/** Saves a file on the user's machine. The browser takes its type from the name. */
export function download(name: string, contents: string | Uint8Array | Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([contents as BlobPart], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}
