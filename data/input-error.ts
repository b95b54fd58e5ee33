/** A fault in what the user gave. The message is shown as it is, so it names the cause and the remedy. */
export class InputError extends Error {
  override name = 'InputError';
}
