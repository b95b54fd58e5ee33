import { useEffect, useEffectEvent } from 'react';

/** Takes files dropped anywhere on the page, before the shell can read them as price history. */
export function useFileDrop(onFiles: (files: File[]) => void): void {
  const take = useEffectEvent((event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    onFiles(files);
  });
  useEffect(() => {
    const listener = (event: DragEvent): void => take(event);
    window.addEventListener('drop', listener, { capture: true });
    return () => window.removeEventListener('drop', listener, { capture: true });
  }, []);
}
