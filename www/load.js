// Fetches one of the site's modules, which the build has packed.
import init, { unpack } from "./unpacker.js";

/**
 * @param {string} path
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function load(path) {
  const [response] = await Promise.all([fetch(new URL(`${path}.lzma`, import.meta.url)), init()]);
  const bytes = response.ok && unpack(new Uint8Array(await response.arrayBuffer()));
  if (!bytes) throw new Error(`${path} is missing or damaged`);
  return bytes;
}
