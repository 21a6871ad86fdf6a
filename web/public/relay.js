// A service worker with one job: it passes a busy worker's question to the page, and the page's answer back.
// `src/host/mailbox.ts` says why. It caches nothing, and leaves every other request alone.

/** In milliseconds: how long the page may take to answer a worker that does not want to wait for a letter. */
const LONGEST_ANSWER = 200;

self.addEventListener("install", () => self.skipWaiting());
// A page that was loaded without the relay asks to be served by it.
self.addEventListener("message", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  if (!url.href.startsWith(`${self.registration.scope}mailbox?`)) return;
  const [after, wait] = ["after", "wait"].map((name) => Number(url.searchParams.get(name)));
  const channel = new BroadcastChannel(url.searchParams.get("id") ?? "");
  const letters = new Promise((resolve) => {
    channel.onmessage = ({ data }) => Array.isArray(data) && resolve(data);
    setTimeout(() => resolve([]), wait || LONGEST_ANSWER);
    channel.postMessage({ after, wait });
  });
  event.respondWith(letters.finally(() => channel.close()).then((list) => Response.json({ letters: list })));
});
