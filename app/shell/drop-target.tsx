import { useEffect, useState, type ReactElement } from 'react';
import { droppedFiles } from '../import/dropped-files.ts';
import { openFiles, reportFailure } from '../project/open-files.ts';

/** Takes files dropped anywhere on the page, unless something under the pointer has taken them. */
export function DropTarget(): ReactElement | null {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const unmounted = new AbortController();
    const listen = (type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && handle(event), unmounted);
    listen('dragenter', () => setDepth((entered) => entered + 1));
    listen('dragleave', () => setDepth((entered) => Math.max(0, entered - 1)));
    listen('dragover', (event) => event.preventDefault());
    listen('drop', (event) => {
      setDepth(0);
      if (event.defaultPrevented) return;
      event.preventDefault();
      void reportFailure(droppedFiles(event.dataTransfer!).then(openFiles));
    });
    return () => unmounted.abort();
  }, []);

  return depth === 0 ? null : <div className="drop-target">Drop to open</div>;
}
