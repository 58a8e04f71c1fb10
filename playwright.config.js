import { defineConfig } from "@playwright/test";
import { chromiumPath } from "./scripts/browsers.js";

export default defineConfig({
  testDir: "tests/browser",
  timeout: 180_000,
  expect: { timeout: 60_000 },
  // Each test keeps every core busy.
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: {
    actionTimeout: 30_000,
    launchOptions: { executablePath: chromiumPath() },
    permissions: ["clipboard-read", "clipboard-write"],
  },
});
