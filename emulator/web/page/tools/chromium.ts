/** The installed Chromium, started so that it asks nothing of any other host. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

export function chromiumOptions(): LaunchOptions {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const executablePath = process.env.CHROMIUM ?? names.map(onPath).find(Boolean);
  if (!executablePath) throw new Error("Install Chromium, or name it in the variable CHROMIUM.");
  return { executablePath, args: ["--disable-quic", "--disable-gpu"] };
}
