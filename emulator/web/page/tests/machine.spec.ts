import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, linkTo, ROOT, test } from "./pupil";

/** It beeps and counts when the joystick or K0 is pressed. */
const GAME = `10 PRINT "READY TO PLAY"
20 OUT 79,146:OUT 78,17
30 IF INKEY=0 THEN BEEP:PRINT "FIRED":GOTO 50
40 GOTO 30
50 IF INP(76)=255 THEN 50
60 PRINT "MOVED"
`;

test("a dropped cassette starts, sounds, and is played by keys and by the joystick", async ({
  pupil,
  desktop,
}) => {
  const { page } = pupil;
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...times) {
      const loudest = Math.max(...(this.buffer?.getChannelData(0) ?? []));
      if (loudest > 0.05) document.body.dataset.heard = "yes";
      start.apply(this, times);
    };
  });
  desktop.write("game.bas", GAME).zelva("tape", "pack", "game.wav", "game.bas");
  await pupil.opens();
  await pupil.drops("game.wav", desktop.read("game.wav"));
  await pupil.sees("READY TO PLAY");
  await pupil.presses("Keys", "Joystick");
  await page.keyboard.down("Control");
  await page.keyboard.down("1");
  await page.keyboard.up("Control");
  await pupil.sees("FIRED");
  await page.keyboard.up("1");
  await page.locator('.stick [data-key="ArrowLeft"]').hover();
  await page.mouse.down();
  await pupil.sees("MOVED");
  await page.mouse.up();
  await pupil.types("FOR I=1 TO 9999:BEEP:NEXT\n");
  await expect(page.locator("body")).toHaveAttribute("data-heard", "yes");
  await pupil.presses("Cassette");
  await pupil.reads("GAME");
});

test("a file that is no cassette is refused, and the machine runs on", async ({ pupil }) => {
  await pupil.opens();
  await pupil.drops("notes.ptp", "These are no blocks.");
  await pupil.reads(/Cannot open .*notes.ptp/);
  await pupil.types("print 6 * 7\n");
  await pupil.sees("42");
});

test("Stop ends a program at max, and rewinding brings back what it erased", async ({ pupil }) => {
  await pupil.opens("logo=berkeley&speed=max");
  await pupil.types("print 6 * 7\n");
  await pupil.sees("42");
  await pupil.presses("Pause", "Continue");
  await pupil.types('ct print "spinning forever [make "a 1]\n');
  await pupil.sees(/^spinning/m);
  await pupil.presses("Stop");
  await pupil.sees("Stopping");
  await pupil.presses("Rewind");
  await expect(async () => {
    await pupil.presses("Go back in time");
    await expect(pupil.screen).toContainText("42", { timeout: 200 });
  }).toPass({ intervals: [0] });
});

test("a snapshot crosses both ways", async ({ pupil, desktop }) => {
  await pupil.opens();
  const native = readFileSync(join(ROOT, "tests/samples/snapshot-1-micrologo.zsn"));
  await pupil.drops("old.zsn", native);
  await expect(pupil.page).toHaveTitle(/MicroLOGO/);
  await pupil.types('make "here :kept + 1 print :here\n');
  await pupil.sees("4322");
  await pupil.presses("Rewind", "Save a snapshot");
  desktop.write("new.zsn", await pupil.downloads("Download"));
  const typing = ["--at", "0", "print :here + 1\\n"];
  desktop.zelva("headless", "new.zsn", "--seconds", "5", ...typing, "--screen-text", "text");
  expect(`${desktop.read("text")}`).toContain("4323");
});

test("every bare machine comes to its monitor", async ({ pupil }) => {
  const { page } = await pupil.opens();
  await pupil.presses("Machine");
  const machines = page.locator('h3:has-text("bare machine") + .row button');
  await expect(machines.first()).toBeVisible();
  for (const title of await machines.allTextContents()) {
    await machines.getByText(title, { exact: true }).click();
    await expect(page.locator(".status > :first-child")).toHaveText(title);
    await pupil.presses("Warp");
    await pupil.sees(/ready/i);
    await pupil.presses("Warp", "Machine");
  }
});

/** Cases that are spread evenly over a file, and whose output fits on every screen. */
function sampleOf(file: string): [string, string[]] {
  const text = readFileSync(join(ROOT, "tests/cases", file), "utf8");
  const [family, guest] = /^# (logo|basic): (\w+)/m.exec(text)?.slice(1) ?? [];
  const cases = text.split(/^=== /m).flatMap((block) => {
    // The cases of LogoWriter's page go back and change what they have printed.
    if (block.startsWith("page/")) return [];
    const [program = "", output] = block.replace(/.*\n/, "").split(/^---\n/m);
    const fits = output !== undefined && /^(\S.{0,30}\n){1,3}$/.test(output.replace(/^ /gm, ""));
    return fits && !/input|read|\brc\b|\brl\b/i.test(program) ? [program] : [];
  });
  const step = Math.ceil(cases.length / 5);
  const link = `${family}=${guest}&language=${/^# language: (\w+)/m.exec(text)?.[1]}`;
  return [link, cases.filter((_, index) => index % step === 0)];
}

const BASIC_G = [
  "10 FOR I=1 TO 3:PRINT I;SQR(I);EXP(I):NEXT\n",
  '10 A$="ZELVA":PRINT MID$(A$,2,3);LEN(A$)\n20 DEF FNC F(X)=X*X\n30 PRINT FNC F(1/3)\n',
];

const files = ["writer.cases", "micro.cases", "berkeley.cases", "msw.cases", "bk.cases"];
for (const [guest, programs] of [...files.map(sampleOf), ["basic=g", BASIC_G] as const]) {
  test(`a sample of cases prints what it does natively, with ${guest}`, async ({
    pupil,
    desktop,
  }) => {
    const options = guest.split(/[&=]/).map((word, place) => (place % 2 ? word : `--${word}`));
    // LogoWriter shows the end of its text as dots, and some output below its page.
    const rows = (text: string) => text.split("\n").map((row) => row.replace(/·+$/, "").trim());
    expect(programs.length).toBeGreaterThan(1);
    await pupil.opens(linkTo("", guest));
    for (const [number, program] of programs.entries()) {
      const name = `case-${number}.${guest.startsWith("logo") ? "logo" : "bas"}`;
      const native = rows(
        desktop
          .write(name, program)
          .zelva("run", name, ...options)
          .trim(),
      );
      await pupil.drops(name, program);
      await expect(pupil.page.locator(".status")).toContainText(name);
      const printed = async () =>
        rows(await pupil.screen.innerText()).filter((row) => native.includes(row));
      await expect.poll(async () => (await printed()).sort()).toEqual([...native].sort());
    }
  });
}
