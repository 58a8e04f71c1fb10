// Loads the page, and then the service worker, so that the two do not compete for the network.
import init from "./primeloom-page.js";

const worker = new URL("engine/worker.js", import.meta.url).href;

/**
 * An isolated page may not start a worker whose script lacks the header. A blob has the page's own
 * policy, and may import that script.
 * @returns {Promise<string>}
 */
async function startable() {
  const response = self.crossOriginIsolated ? await fetch(worker).catch(() => undefined) : undefined;
  if (!response?.ok || response.headers.has("Cross-Origin-Embedder-Policy")) return worker;
  return URL.createObjectURL(new Blob([`import ${JSON.stringify(worker)};`], { type: "text/javascript" }));
}

try {
  const wasm = WebAssembly.compileStreaming(fetch(new URL("primeloom-page_bg.wasm", import.meta.url)));
  // A host that gives the file another type needs the slower way, which `init` has.
  const [start, module] = await Promise.all([startable(), wasm.catch(() => undefined)]);
  Object.assign(document.documentElement.dataset, { worker, start });
  await init({ module_or_path: module });
  document.getElementById("loading")?.remove();
} catch {
  document.getElementById("unsupported")?.removeAttribute("hidden");
}

try {
  await navigator.serviceWorker.register("service-worker.js");
} catch {
  // Denied or unsupported: the page works without it, online and perhaps on one thread.
}
