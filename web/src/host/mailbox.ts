// How the page reaches a worker that is busy.
//
// A program in the host Forth runs to its end inside one call, so the worker takes no messages until then. Shared
// memory would let the page interrupt it, but needs headers that a static site cannot set. So the worker makes a
// synchronous request now and then, and a service worker, `public/relay.js`, has the page answer it with the
// messages that are waiting. The request never reaches the network.

import type { Letter } from "../protocol";

/** The worker is never further behind than this. */
const MOST_KEPT = 1000;
/** In milliseconds. */
const LONGEST_START = 5000;

/** The page's end. */
export class Mailbox {
  private readonly id = `mailbox-${Math.random().toString(36).slice(2)}`;
  private readonly channel = new BroadcastChannel(this.id);
  private letters: Letter[] = [];
  /** The worker is waiting for a letter later than this. */
  private awaited?: number;

  constructor() {
    this.channel.onmessage = ({ data: { after, wait } }: MessageEvent<{ after: number; wait: number }>) => {
      this.awaited = after;
      if (wait === 0 || (this.letters.at(-1)?.serial ?? 0) > after) this.answer();
    };
  }

  /** Starts the relay, and gives the address to ask at. There is none if the browser allows no service worker here. */
  async open(): Promise<string | undefined> {
    const start = async (workers: ServiceWorkerContainer): Promise<string> => {
      const { scope } = await workers.register("./relay.js");
      const { active } = await workers.ready;
      if (!workers.controller) {
        await new Promise((resolve) => {
          workers.addEventListener("controllerchange", resolve, { once: true });
          active?.postMessage("claim");
        });
      }
      return `${scope}mailbox?id=${this.id}`;
    };
    const patience = new Promise<undefined>((resolve) => setTimeout(resolve, LONGEST_START));
    return Promise.race([start(navigator.serviceWorker).catch(() => undefined), patience]);
  }

  /** Keeps a copy of what has been posted to the worker. */
  add(letter: Letter): void {
    // These have data that JSON cannot carry. The worker needs it only when the posted letter arrives.
    const { type } = letter.request;
    const request = type === "start" ? { type: "leave" as const } : type === "classify" ? undefined : letter.request;
    if (!request) return;
    this.letters = [...this.letters.slice(-MOST_KEPT), { serial: letter.serial, request }];
    this.answer();
  }

  private answer(): void {
    const after = this.awaited;
    if (after !== undefined) this.channel.postMessage(this.letters.filter(({ serial }) => serial > after));
    this.awaited = undefined;
  }
}

/** The worker's end. It waits up to about `wait` milliseconds for a letter, and gives nothing if the relay has failed. */
export function fetchLetters(address: string, after: number, wait: number): Letter[] | undefined {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", `${address}&after=${after}&wait=${wait}`, false);
    request.send();
    return (JSON.parse(request.responseText) as { letters?: Letter[] }).letters;
  } catch {
    return undefined;
  }
}
