import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../data/input-error.ts';
import { addExamples, addJsonFlag, type OutputFlags, parseNumber } from '../flags.ts';
import { printAnswer, printNotes } from '../output.ts';
import { serveFolder, type Site } from '../static-server.ts';

/** The browser keeps saved work by address, so the port stays the same from run to run where it can. */
const DEFAULT_PORT = 4173;
const MAX_PORT = 65_535;
/** The build puts this module in dist/node/ and the page in dist/app/. */
const BUILT_APP = fileURLToPath(new URL('../app/', import.meta.url));

interface ServeFlags extends OutputFlags {
  port?: number;
}

export function registerServe(program: Command): void {
  const command = program
    .command('serve')
    .description('serve the web app to this computer')
    .option('--port <number>', `the port, or 0 for any free one (default: ${DEFAULT_PORT} if it is free)`, parsePort)
    .action(serve);
  addExamples(addJsonFlag(command), ['comoment serve', 'comoment serve --port 8080']);
}

async function serve(flags: ServeFlags): Promise<void> {
  const { url } = await listen(flags.port);
  printAnswer(flags, { url }, () => `Comoment is at ${url}\nPress Ctrl-C to stop.`);
}

async function listen(chosenPort: number | undefined): Promise<Site> {
  const port = chosenPort ?? DEFAULT_PORT;
  try {
    return await serveFolder(BUILT_APP, port);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    const cause = `Port ${port} is ${code === 'EACCES' ? 'reserved' : 'in use'}.`;
    if (chosenPort !== undefined) throw new InputError(`${cause} Choose another with --port.`, { cause: error });
    printNotes([`${cause} The browser keeps saved work by address, so work saved there will not show at this one.`]);
    return serveFolder(BUILT_APP, 0);
  }
}

function parsePort(text: string): number {
  const port = parseNumber(text);
  if (!Number.isInteger(port) || port < 0 || port > MAX_PORT) {
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${MAX_PORT}.`);
  }
  return port;
}
