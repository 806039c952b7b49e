// The service worker. It keeps one complete version of the static files, so that the page starts without a network.

// TypeScript cannot load the types of a page and of a service worker together.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const CACHE_PREFIX = `hds ${scope} `;
const CACHE = CACHE_PREFIX + OFFLINE.version;

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  const keep = async (file: string): Promise<void> => {
    const response = await fetch(scope + file, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${file} is missing`);
    // Some hosts redirect work.html to work, and a browser refuses a redirected response for a page.
    await cache.put(scope + file, new Response(await response.blob(), response));
  };
  await Promise.all(OFFLINE.files.map(keep));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(CACHE_PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

async function answer(request: Request, file: string): Promise<Response> {
  const kept = await caches.match(scope + file, { cacheName: CACHE });
  if (!kept) return fetch(request);
  // `hds web` says no-store, since it may serve another program each time. Any other host may be behind a weak signal.
  if (!kept.headers.get("Cache-Control")?.includes("no-store")) return kept;
  const fresh = await fetch(request).catch(() => undefined);
  return fresh?.ok ? fresh : kept;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  const names = [address, `${address}.html`, `${address}index.html`];
  const file = OFFLINE.files.find((candidate) => names.includes(scope + candidate));
  if (file !== undefined && event.request.method === "GET") event.respondWith(answer(event.request, file));
});

export {};
