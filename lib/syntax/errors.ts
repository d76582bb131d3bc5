import type { Fault, Place } from './sentence.js';

/** A fault in what the user gave: a record, a file or a model. Its message is written for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place: Partial<Place> = {},
  ) {
    super(describeFault({ cause: reason, ...place }));
  }
}

/** A wrong option or argument, found before any input is read. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** `file:line:column: cause`, with as much of the place as is known. */
export function describeFault({ file, line, column, cause }: Fault): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return place === '' ? cause : `${place}: ${cause}`;
}
