// What a browser's renderer processes use, read from Linux's /proc.
import { readFileSync } from "node:fs";

/**
 * @param {import("@playwright/test").Browser} browser
 * @returns {Promise<{seconds: number, peakMegabytes: number}>} Their processor time together, and the
 * peak resident memory of the largest, which is the tab with all its workers.
 */
export async function rendererUsage(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const renderers = processInfo.filter((process) => process.type === "renderer");
  const peak = (/** @type {number} */ id) => {
    try {
      return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]) / 1024;
    } catch {
      return 0;
    }
  };
  return {
    seconds: renderers.reduce((sum, process) => sum + process.cpuTime, 0),
    peakMegabytes: Math.max(...renderers.map((process) => peak(process.id))),
  };
}
