/** A failure whose message is written for the visitor. */
export class Failure extends Error {}

/** The visitor has stopped the work, or has asked for something that replaces it. */
export class Cancelled extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const tooBig = (reason: string): Failure =>
  new Failure(`This city is too big for this tab: ${reason}. Choose a smaller size, or use Cardo's command line.`);
