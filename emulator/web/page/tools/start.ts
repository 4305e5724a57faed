/** Serves a site until it is interrupted: `start.ts SITE PORT`. */

import { serve } from "./server";

const [site = ".", port = ""] = process.argv.slice(2);
try {
  const [, address] = await serve(site, Number(port));
  console.log(`Zelva is at ${address}\nCtrl+C ends this.`);
} catch (error) {
  console.error(`Port ${port} cannot be used (${error}). Name another: ./start-web 8086`);
  process.exitCode = 1;
}
