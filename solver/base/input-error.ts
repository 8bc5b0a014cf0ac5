/** A fault in what the user gave us. The message names the cause and the remedy; the command line exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The key of the case at fault, such as `flow.pressure`, so that the window can mark its field. */
  readonly key: string | undefined;

  constructor(message: string, key?: string) {
    super(message);
    this.key = key;
  }
}
