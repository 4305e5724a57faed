import { expect, test } from "./pupil";

/** At 0000: MVI A,2A; STA 0100; and a jump to itself. */
const STORES_42 = ":080000003E2A320001C3050095\n:00000001FF\n";

test("a new program is opened, stepped and changed in the debugger", async ({ pupil }) => {
  const { page } = await pupil.opens();
  await pupil.drops("mine.hex", STORES_42);
  await expect(page).toHaveTitle(/mine/i);
  await pupil.presses("Debug");
  await pupil.reads("PC=0005");
  await page.locator(".side").getByRole("button", { name: "Pause" }).click();
  for (const line of ["1=2B", "PC=0"]) {
    await page.getByRole("textbox", { name: "An address" }).fill(line);
    await page.keyboard.press("Enter");
  }
  await pupil.reads("PC=0000");
  await pupil.presses("Step");
  await pupil.reads(/PC=0002 .* A=2B/);
});

test("accessories and disks are chosen in their panels", async ({ pupil, desktop }) => {
  const { page } = await pupil.opens("basic=g");
  await pupil.presses("Machine", "ROMs and accessories", "IF Musica (Accessories)");
  await expect(pupil.button("IF Musica (Accessories)")).toHaveAttribute("aria-pressed", "true");

  desktop.zelva("disk", "format", "work.p32");
  await pupil.presses("Cassette", "Disks", "Insert… (Drive B)");
  const file = { name: "work.p32", mimeType: "", buffer: desktop.read("work.p32") };
  await page.getByRole("dialog", { name: "Open" }).locator("[type=file]").setInputFiles(file);
  await expect(pupil.button("Eject (Drive B)")).toBeVisible();
  await pupil.has("work.p32");
});
