const OUT_OF_MEMORY = /memory|allocation failed|invalid (typed array|array|string) length|the limit is \d+ GB/i;

/** A failure in words for the user. Errors from a worker keep their name but not their class. */
export function describeError(error: unknown): string {
  const { name, message } = error instanceof Error ? error : { name: '', message: String(error) };
  if (name === 'InputError') return message;
  if (OUT_OF_MEMORY.test(message)) {
    return 'There is not enough memory for this. Your work is intact: use fewer assets or periods, or close other tabs.';
  }
  return `${message.replace(/\.?$/, '.')} Your work is intact, and you can try again.`;
}
