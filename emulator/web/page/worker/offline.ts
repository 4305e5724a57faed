/** The service worker: keeps one build of the site, so that it opens with no network. */

declare const self: ServiceWorkerGlobalScope;
/** The build sets these. Each file but the page has its content's hash in its name. */
declare const FILES: string[];
declare const BUILD: string;

/** Another copy of Zelva may lie elsewhere on the same host. */
const FAMILY = `zelva ${self.registration.scope} `;
const PAGE = "index.html";

async function install(): Promise<void> {
  const cache = await caches.open(FAMILY + BUILD);
  await cache.addAll([...FILES, new Request(PAGE, { cache: "no-cache" })]);
  // A server may send `index.html` on to `./`, and a page that was redirected cannot be served.
  const page = await cache.match(PAGE);
  if (page) await cache.put(PAGE, new Response(await page.blob()));
  await self.skipWaiting();
}

/** The last build but one stays, for tabs that were opened with it. */
async function dropOldBuilds(): Promise<void> {
  const builds = (await caches.keys()).filter((name) => name.startsWith(FAMILY));
  const others = builds.filter((name) => name !== FAMILY + BUILD);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const [address] = request.url.split(/[?#]/);
  const isPage = [self.registration.scope, self.registration.scope + PAGE].includes(address ?? "");
  const kept = isPage ? caches.match(PAGE, { cacheName: FAMILY + BUILD }) : caches.match(request);
  return (await kept) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(dropOldBuilds()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));

export {};
