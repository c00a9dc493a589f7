/** `refused` is an edit or undo that is well formed but cannot be made; `failed` is mostly a lack of memory. */
export type Status = "bad-input" | "refused" | "cancelled" | "cannot-write" | "failed";

/** What every call throws. Its message names the cause. */
export class CardoError extends Error {
  override readonly name = "CardoError";

  constructor(
    readonly status: Status,
    message: string,
  ) {
    super(message);
  }
}
