import {
  tryReadHistory,
  type FailedReading,
  type Reading,
  type ReadOptions,
  type ReadProgress,
  type SourceFile,
} from '../../data/read-history.ts';
import type { JobContext } from './job.ts';

export function read(
  { files, options }: { files: SourceFile[]; options: ReadOptions },
  context: JobContext<ReadProgress>,
): Promise<Reading | FailedReading> {
  return tryReadHistory(files, options, (progress) => context.report(progress));
}
