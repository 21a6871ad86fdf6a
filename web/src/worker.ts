// The worker's entry point: it turns the page's requests into calls.

import { Driver } from "./driver";
import { HostDriver } from "./host/driver";
import { Inbox } from "./host/inbox";
import { type Dropped, HOST_FORTH, type Letter, type NamedBytes, type Reply, type Request, type Word } from "./protocol";
import init, { Kind, blocks_of, glossary_of, kind_of, text_of } from "./wasm/fourfold_web";

const ready = init();
const inbox = new Inbox();
let driver: Driver | HostDriver | undefined;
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
      const { plan, epoch } = request;
      const next = plan.system === HOST_FORTH ? new HostDriver(plan, epoch, post, inbox) : new Driver(plan, epoch, post, fail);
      driver?.close();
      driver = next;
      driver.obey({ type: "speed", isPeriod });
      driver.obey({ type: "breakpoints", breakpoints: request.breakpoints });
      return driver.obey({ type: request.stopped ? "stop" : "resume" });
    }
    case "classify":
      return post({ type: "files", files: request.files.map(classify) });
    case "glossary":
      return post({ type: "glossary", system: request.system, words: JSON.parse(glossary_of(request.system)) as Word[] });
    case "speed":
      isPeriod = request.isPeriod;
      return driver?.obey(request);
    default:
      return driver?.obey(request);
  }
}

self.onmessage = ({ data }: MessageEvent<Letter>) => void ready.then(() => inbox.accept(data) && obey(data.request)).catch(fail);
