import type { ReactElement } from 'react';
import { Button } from '../components/button.tsx';
import { Notice } from '../components/notice.tsx';
import { useStore } from '../store/store.ts';
import { overwriteStoredWork, takeStoredWork } from './autosave.ts';
import { reportFailure, saveProject } from './open-files.ts';

const MESSAGES = {
  conflict: 'Another tab has saved different work since this one opened. Changes here are not being kept.',
  unreadable: 'The work kept in this browser could not be read, and has been left alone. Changes are not being kept.',
  full: 'This browser’s storage is full, so the latest changes will not survive a reload.',
  blocked: 'This browser’s storage is blocked, so your work will not survive a reload.',
};

export function StorageNotice(): ReactElement | null {
  const trouble = useStore(({ storage }) => (storage === 'saved' || storage === 'saving' ? null : storage));
  if (trouble === null) return null;
  const actions = (
    <div className="row">
      {trouble === 'conflict' && (
        <Button onClick={() => void reportFailure(takeStoredWork())}>Use the other tab’s work</Button>
      )}
      {(trouble === 'conflict' || trouble === 'unreadable') && (
        <Button onClick={() => void reportFailure(overwriteStoredWork())}>Keep this work instead</Button>
      )}
      <Button icon="download" onClick={() => void saveProject()}>
        Save a project file
      </Button>
    </div>
  );
  return (
    <section className="storage-notice no-print" aria-label="Storage">
      <Notice tone="warning">
        <div className="stack tight">
          {MESSAGES[trouble]}
          {actions}
        </div>
      </Notice>
    </section>
  );
}
