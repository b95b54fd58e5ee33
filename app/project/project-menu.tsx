import type { ReactElement } from 'react';
import { Button, FileButton } from '../components/button.tsx';
import { Menu } from '../components/menu.tsx';
import { announce, startAfresh, useStore } from '../store/store.ts';
import { openProject, PROJECT_EXTENSION, saveProject } from './open-files.ts';

export function ProjectMenu(): ReactElement {
  return (
    <Menu label="Project" variant="quiet" icon="folder">
      <Button variant="quiet" icon="download" onClick={() => void saveProject()}>
        Save project
      </Button>
      <FileButton variant="quiet" accept={PROJECT_EXTENSION} onFiles={([file]) => void openProject(file)}>
        Open project
      </FileButton>
      <Button variant="quiet" icon="close" onClick={clearWork}>
        Start afresh
      </Button>
      <SaveStatus />
    </Menu>
  );
}

function clearWork(): void {
  startAfresh();
  announce('info', 'Your data, settings and pinned portfolios were cleared. Undo brings them back.');
}

function SaveStatus(): ReactElement {
  const storage = useStore((state) => state.storage);
  const kept = storage === 'saved' || storage === 'saving';
  return (
    <p className="muted" data-storage={storage}>
      {kept ? 'Every change is kept in this browser.' : 'Changes are not being kept.'}
    </p>
  );
}
