import { readProjectFile, writeProjectFile } from '../../data/project/project-file.ts';
import type { Project } from '../../data/project/project.ts';

export function save(project: Project): Blob {
  return new Blob([writeProjectFile(project)]);
}

export async function open(file: File): Promise<Project> {
  return readProjectFile(await file.text(), file.name);
}
