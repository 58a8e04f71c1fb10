// Loads the page, and then the service worker, so that the two do not compete for the network.
import init from "./primeloom-page.js";

document.documentElement.dataset.worker = new URL("engine/worker.js", import.meta.url).href;
try {
  await init();
  document.getElementById("loading")?.remove();
} catch {
  document.getElementById("unsupported")?.removeAttribute("hidden");
}

try {
  await navigator.serviceWorker.register("service-worker.js");
} catch {
  // Denied or unsupported: the page works without it, online and perhaps on one thread.
}
