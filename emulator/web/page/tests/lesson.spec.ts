import { devices } from "@playwright/test";
import { expect, test } from "./pupil";

const [CYAN, MAGENTA] = [0x55ffff, 0xff55ff];

test("the first lesson is done from its tab, and its page is there after a reload", async ({
  pupil,
}) => {
  const { page } = await pupil.opens("speed=50");
  const follow = async (...starts: string[]) => {
    for (const start of starts) {
      await page.locator(".side button", { hasText: start }).first().click();
      await page.keyboard.press("Enter");
    }
  };
  await follow("forward 60", "right 90", "cg", "repeat 4");
  await page.keyboard.press("Control+f");
  await follow("to square", "repeat 4 [forward :side", "end");
  await pupil.sees("right 90] end");
  await page.keyboard.press("Control+f");
  await follow("cg setc 3", "repeat 12");
  await expect.poll(async () => (await pupil.colours())[MAGENTA] ?? 0).toBeGreaterThan(5000);
  await follow("setbg 5", "setsh 11", "setsh 12", "setsh 7", "My flower", "setsh 26");
  await follow("repeat 40", "tone 262", "savepic", "namepage");
  await pupil.sees("─ flower ─");
  await pupil.rests();
  await pupil.turnsTo("Files");
  expect((await pupil.downloads("Download flower.png")).toString("latin1", 1, 4)).toBe("PNG");

  await pupil.opens();
  await pupil.has("flower.lwr");
  await pupil.types('getpage "flower\nprint 6 * 7 square 10 print 7 * 8\n');
  await pupil.sees(/My flower\s+42\s+56/);
  expect(Object.keys(await pupil.colours()).map(Number)).toEqual(
    expect.arrayContaining([CYAN, MAGENTA]),
  );
});

test("a word is looked up by keys alone, and its example is typed", async ({ pupil }) => {
  const { page } = await pupil.opens("logo=berkeley");
  await page.keyboard.press("Alt+a");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await page.keyboard.type("reverse");
  await expect(page.locator("details[open] summary")).toContainText("reverse");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await pupil.sees("reverse");
  await expect(page.locator("#keys")).toBeFocused();
  await page.keyboard.press("Alt+h");
  await pupil.presses("Čeština");
  await expect(page.getByRole("dialog", { name: "Pomoc" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.locator("#keys")).toBeFocused();
  await expect(page.locator("html")).toHaveAttribute("lang", "cs");
});

test("dead keys, AltGr, another layout and a paste all type their characters", async ({
  newcomer,
}) => {
  const pupil = await (await newcomer({ locale: "cs-CZ" })).opens();
  const session = await pupil.page.context().newCDPSession(pupil.page);
  const [ALT, CONTROL] = [1, 2];
  const press = async (code: string, key: string, modifiers = 0) => {
    for (const type of ["keyDown", "keyUp"] as const) {
      await session.send("Input.dispatchKeyEvent", { type, code, key, modifiers });
    }
  };
  await pupil.types("print ");
  await press("KeyF", "[", ALT | CONTROL);
  await press("Digit2", "ě");
  await press("KeyY", "z");
  await press("Equal", "Dead");
  await session.send("Input.imeSetComposition", { text: "ˇ", selectionStart: 1, selectionEnd: 1 });
  await session.send("Input.insertText", { text: "ň" });
  await pupil.page.locator("#keys").evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", " kůň]\n");
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await pupil.sees(/^ězň kůň$/m);
});

test("a square is drawn by touch on a phone", async ({ newcomer }) => {
  const { viewport, hasTouch, isMobile, deviceScaleFactor } = devices["Pixel 5"] ?? {};
  const pupil = await newcomer({ viewport, hasTouch, isMobile, deviceScaleFactor });
  const { page } = await pupil.opens();
  const tap = async (text: string) => {
    for (const character of text) {
      const name = { " ": "Space", "\n": "Enter" }[character] ?? character;
      await page.locator(`.keyboard [data-key="${name}"]`).tap();
    }
  };
  await tap("ht setc 3 repeat 4 [fd 50 rt 90]\n");
  // Each of the four sides has at least 40 pixels, and each pixel is at least 4 by 5 here.
  await expect.poll(async () => (await pupil.colours())[MAGENTA] ?? 0).toBeGreaterThan(3200);
  for (const part of [".bar", "canvas", ".keyboard"]) {
    await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
  }
  const { width = 0, height = 1 } = (await page.locator("canvas").boundingBox()) ?? {};
  expect(width / height).toBeCloseTo(320 / 200 / 1.25, 2);
});

for (const [guest, program, line] of [
  ["logo=writer", "to sq\nfd 10\nfd foo\nend\nprint 1\nsq\n", "fd foo"],
  ["logo=msw", "print 1\nprint first []\nprint 3\n", "print first []"],
  ["basic=g", "10 PRINT 1\n20 PRINT 1/0\n", "20 PRINT 1/0"],
  ["basic=bk&language=en", "10 PRINT 1\n20 GOTO 70\n", "20 GOTO 70"],
] as const) {
  test(`Run marks the line of an error, with ${guest}`, async ({ pupil }) => {
    const { page } = await pupil.opens(guest);
    await pupil.writes(program);
    await pupil.presses("Run");
    await expect(page.locator(".cm-fault")).toHaveText(line);
    await pupil.writes(guest.startsWith("logo") ? "print (6 * 7)" : "10 PRINT (6 * 7)");
    await expect(page.locator(".cm-matchingBracket")).toHaveCount(2);
    await page.keyboard.press("Control+Enter");
    await pupil.sees("42");
    await expect(page.locator(".cm-fault")).toHaveCount(0);
  });
}
