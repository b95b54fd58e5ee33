/** The entry of every Web Worker: runs one job at a time from the registry. */
import { expose } from 'comlink';
import type { JobContext } from './jobs/job.ts';
import { jobModules } from './jobs/registry.ts';

export type WorkerApi = typeof api;

/** Sent beside Comlink's own messages, on the same port, so that it cannot overtake or trail the job's result. */
export interface ProgressMessage {
  progress: unknown;
}

type Job = (input: unknown, context: JobContext<unknown>) => unknown;

/** The longest that a job computes without reading messages, unless a single step takes longer. */
const TURN_MS = 4;

let running = new AbortController();

const api = {
  async run(module: keyof typeof jobModules, name: string, input: unknown): Promise<unknown> {
    running = new AbortController();
    const context = jobContext(running.signal);
    const jobs = (await jobModules[module]()) as unknown as Record<string, Job>;
    return jobs[name](input, context);
  },
  cancel(): void {
    running.abort();
  },
};

function jobContext(signal: AbortSignal): JobContext<unknown> {
  let turnStart = performance.now();
  return {
    signal,
    report: (progress) => postMessage({ progress } satisfies ProgressMessage),
    async checkpoint(): Promise<void> {
      if (performance.now() - turnStart > TURN_MS) {
        await nextTurn();
        turnStart = performance.now();
      }
      signal.throwIfAborted();
    },
  };
}

const turns = new MessageChannel();
turns.port1.start();

/** A message to ourselves queues behind those that wait, and unlike a timer is never delayed. */
function nextTurn(): Promise<unknown> {
  return new Promise((resolve) => {
    turns.port1.addEventListener('message', resolve, { once: true });
    turns.port2.postMessage(null);
  });
}

expose(api);
