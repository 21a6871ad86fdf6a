// The worker's door: it turns the page's requests into calls.

import { Driver } from "./driver";
import type { Dropped, NamedBytes, Reply, Request } from "./protocol";
import init, { Kind, blocks_of, kind_of, text_of } from "./wasm/fourfold_web";

const ready = init();
let driver: Driver | undefined;
let isPeriod = false;

function post(reply: Reply): void {
  self.postMessage(reply);
}

function fail(error: unknown): void {
  post({ type: "error", message: error instanceof Error ? error.message : String(error) });
}

function classify({ name, bytes }: NamedBytes): Dropped {
  try {
    const kind = kind_of(name, bytes);
    if (kind === Kind.Source) return { kind: "source", name, text: text_of(bytes) };
    return kind === Kind.Blocks ? { kind: "blocks", name, bytes: blocks_of(bytes) } : { kind: "image", name, bytes };
  } catch (error) {
    throw new Error(`${name}: ${String(error)}`, { cause: error });
  }
}

function obey(request: Request): void {
  switch (request.type) {
    case "start": {
      // A plan that fails leaves the old computer as it was.
      const next = new Driver(request.plan, request.epoch, post, fail);
      driver?.close();
      driver = next;
      driver.obey({ type: "speed", isPeriod });
      return driver.obey({ type: request.stopped ? "stop" : "resume" });
    }
    case "classify":
      return post({ type: "files", files: request.files.map(classify) });
    case "speed":
      isPeriod = request.isPeriod;
      return driver?.obey(request);
    default:
      return driver?.obey(request);
  }
}

self.onmessage = (event: MessageEvent<Request>) => void ready.then(() => obey(event.data)).catch(fail);
