// The worker's letters. Each is posted to it, but one may also be fetched early, and must then be obeyed only once.

import type { Letter, Request } from "../protocol";
import { fetchLetters } from "./mailbox";

export class Inbox {
  /** The serial number of the last letter that has been looked at. */
  private seen = 0;
  private readonly obeyed = new Set<number>();

  /** Says whether a letter that has arrived by post is still to be obeyed. */
  accept({ serial }: Letter): boolean {
    this.seen = serial;
    return !this.obeyed.delete(serial);
  }

  /**
   * Offers the later letters to `obey`, which says whether it has dealt with one. The others will still arrive by post.
   * Returns false if the page cannot be asked.
   */
  fetch(address: string, wait: number, obey: (request: Request) => boolean): boolean {
    const letters = fetchLetters(address, this.seen, wait);
    // The page may be answering an earlier question.
    for (const { serial, request } of letters?.filter((letter) => letter.serial > this.seen) ?? []) {
      this.seen = serial;
      if (!this.obeyed.has(serial) && obey(request)) this.obeyed.add(serial);
    }
    return letters !== undefined;
  }
}
