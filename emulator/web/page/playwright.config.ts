import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tools/chromium";

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // These are only how long a test waits before it gives up.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: chromiumOptions(), locale: "en-GB", actionTimeout: 60_000 },
});
