import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { expect, linkTo, SITE, test } from "./pupil";

test("work that was never saved is offered after a reload", async ({ pupil }) => {
  await pupil.opens("logo=berkeley");
  // The work is done long after the last key.
  await pupil.types('wait 150 make "answer 6 * 7 print "made\n');
  await pupil.sees(/^made/m);
  await pupil.rests();
  await pupil.opens();
  await pupil.presses("Resume");
  await pupil.sees("made");
  await pupil.types("print :answer\n");
  await pupil.sees("42");
});

test("files go out and in as a zip, and an erased one comes back", async ({
  pupil,
  newcomer,
  desktop,
}) => {
  const line = 'ht repeat 4 [fd 30 rt 90] print 6 * 7 namepage "ann savepage';
  await pupil.opens();
  await pupil.types(`${line}\n`);
  await pupil.has("ann.lwr");
  await pupil.turnsTo("Files");
  const zip = await pupil.downloads("Download all");
  desktop.write("ann.logo", line).zelva("run", "ann.logo");
  expect(Buffer.from(unzipSync(zip)["ann.lwr"] ?? [])).toEqual(desktop.read("ann.lwr"));

  const teacher = await (await newcomer()).opens();
  await teacher.drops("zelva.zip", zip);
  await teacher.presses("Erase ann.lwr");
  await teacher.reads("You have saved nothing yet");
  await teacher.presses("Earlier work");
  await teacher.page.getByRole("button", { name: "Bring back ann.lwr" }).click();
  await teacher.sees("42");
});

test("two tabs see each other's files, and one that was not told loses nothing", async ({
  pupil,
}) => {
  await pupil.opens();
  const other = await pupil.opensAnotherTab();
  await other.turnsTo("Editor");
  await pupil.writes("print [the first]");
  await expect(other.page.locator(".cm-content")).toHaveText("print [the first]");

  // As when the other tab is frozen, or writes at the same moment.
  await pupil.page.evaluate(() => {
    BroadcastChannel.prototype.postMessage = () => undefined;
  });
  await pupil.writes("print [the second]");
  await pupil.drops("mark.png", "");
  await pupil.has("mark.png");
  await other.writes("print [the third]");
  await other.reads("replaced/1/program.logo");
  await other.turnsTo("Files");
  const files = unzipSync(await other.downloads("Download all"));
  const texts = ["program.logo", "replaced/1/program.logo"].map((name) => files[name] ?? []);
  expect(texts.map((it) => `${Buffer.from(it)}`)).toEqual([
    "print [the third]",
    "print [the second]",
  ]);
});

test("a storage of version 1 opens whole", async ({ pupil }) => {
  await pupil.page.goto(`${pupil.address}offline.js`);
  await pupil.page.evaluate(() => {
    const content = new TextEncoder().encode("print 6 * 7");
    const record = { path: "/Zelva/old/a.logo", entry: "lockedFile", sum: 1, content, time: 1 };
    const request = indexedDB.open("zelva", 1);
    request.onupgradeneeded = () =>
      request.result.createObjectStore("files", { keyPath: "path" }).put(record);
    return new Promise((resolve) => request.addEventListener("success", () => resolve(true)));
  });
  await pupil.opens();
  await pupil.turnsTo("Files");
  await pupil.reads("old/a.logo");
  await expect(pupil.button("Erase old/a.logo")).toHaveCount(0);
  await pupil.presses("Open old/a.logo");
  await pupil.sees("42");
});

test("forbidden storage is told at once, and the work can be downloaded", async ({ pupil }) => {
  await pupil.page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await pupil.opens();
  await pupil.reads("does not let Zelva keep anything");
  await pupil.types('namepage "ann print 6 * 7\n');
  await pupil.sees("42");
  const files = unzipSync(await pupil.downloads("Download all"));
  expect(Object.keys(files)).toEqual(["ann.lwr", "unsaved.zsn"]);
  const asked = pupil.page.waitForEvent("dialog");
  await pupil.page.close({ runBeforeUnload: true });
  await (await asked).dismiss();
});

test("full storage is told, and the work is stored once there is room", async ({ pupil }) => {
  const session = await pupil.page.context().newCDPSession(pupil.page);
  const { origin } = new URL(pupil.address);
  await pupil.page.goto(`${pupil.address}offline.js`);
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 100_000 });
  await pupil.opens();
  await pupil.drops(
    "noise.png",
    Buffer.from(Array.from({ length: 5e5 }, () => Math.random() * 256)),
  );
  await pupil.reads("storage is full");
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await pupil.has("noise.png");
  await expect(pupil.page.getByRole("alert")).toBeEmpty();
});

test("after one visit every guest starts with no network", async ({ pupil }) => {
  await pupil.opens();
  await pupil.page.evaluate(() => navigator.serviceWorker.ready);
  await pupil.page.context().setOffline(true);
  await pupil.opens(linkTo("print 6 * 7", "logo=msw"));
  await pupil.sees("42");
  await expect(pupil.page.locator(".cm-content")).toHaveText("print 6 * 7");
});

test("the single file runs with no server, and keeps its files", async ({ pupil }) => {
  const file = pathToFileURL(join(SITE, "zelva.html")).href;
  await pupil.opens(`${file}#basic=g`);
  await pupil.writes("10 PRINT 6*7");
  await pupil.has("program.bas");
  await pupil.opens(`${file}#basic=g`);
  await pupil.turnsTo("Editor");
  await pupil.presses("Run");
  await pupil.sees("42");
});
