/** What a job is given beside its input. Input, progress and output must all survive structured cloning. */
export interface JobContext<Progress = never> {
  report(progress: Progress): void;
  /** Aborted on cancel, but only while the job awaits `checkpoint`: a busy worker reads no messages. */
  signal: AbortSignal;
  /** Lets a cancel arrive, and throws if one has. Cheap enough for every step. A job that never calls it is killed. */
  checkpoint(): Promise<void>;
}
