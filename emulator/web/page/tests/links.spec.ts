import { expect, linkTo, type Pupil, test } from "./pupil";

async function linkOf(pupil: Pupil): Promise<string> {
  await pupil.page.locator(".bar").getByRole("button", { name: "Share" }).click();
  return pupil.page.getByRole("textbox", { name: "Link" }).inputValue();
}

test("a program's link runs it in a fresh profile", async ({ pupil, newcomer }) => {
  const program = "print [2+3 & 100%]\nprint 6 * 7";
  await pupil.opens("logo=berkeley");
  await pupil.writes(program);
  const link = await linkOf(pupil);
  expect(link).toContain("#logo=berkeley&language=en&program=print%20%5B2%2B3");
  const picture = await pupil.downloads("Download the picture");
  expect([picture.toString("latin1", 1, 4), picture.readUInt32BE(16)]).toEqual(["PNG", 2560]);

  const friend = await (await newcomer()).opens(link);
  await friend.sees(/2\+3 & 100%\s+42/);
  await expect(friend.page.getByRole("textbox", { name: "Editor" })).toContainText("print 6 * 7");
  expect(await friend.stored()).toEqual([]);
});

test("a page's link has what is not saved yet, and keeping it replaces nothing", async ({
  pupil,
  newcomer,
}) => {
  await pupil.opens();
  await pupil.types('namepage "house print 6 * 7\n');
  await pupil.sees("42");
  const link = await linkOf(pupil);

  const friend = await (await newcomer()).opens();
  await friend.types('print 7 * 8 namepage "house savepage\n');
  await friend.has("house.lwr");
  await friend.opens(link);
  await friend.sees("42");
  await friend.presses("Keep it in my files");
  await friend.has("house-2.lwr");
  expect(friend.page.url()).toBe(friend.address);
  await friend.opens();
  await friend.types('getpage "house\n');
  await friend.sees("56");
});

test("a link can neither read nor change the pupil's files", async ({ pupil }) => {
  await pupil.opens("logo=berkeley");
  await pupil.writes("print 1");
  await pupil.turnsTo("Files");
  await pupil.drops("diary.png", "secret");
  await pupil.has("diary.png");
  const before = await pupil.stored();
  const program = 'show filep "diary.png\nto mine\nprint 6 * 7\nend\nsave "made.logo\nprint "done';
  await pupil.opens(linkTo(program, "logo=berkeley"));
  await pupil.sees(/false\s+done/);
  await pupil.turnsTo("Files");
  await pupil.reads("made.logo");
  expect(await pupil.stored()).toEqual(before);

  await pupil.presses("Keep it in my files");
  await pupil.has("program-2.logo");
  await pupil.types('mine show filep "diary.png\n');
  await pupil.sees(/42\s+true/);
});

test("a broken or oversized link is explained, and text stays text", async ({ pupil }) => {
  const markup = '<img src="x" onerror="alert(1)">';
  for (const [link, message] of [
    [`logo=${encodeURIComponent(markup)}`, markup],
    ["logo=writer&program=fd%2", "cut short or changed"],
    [linkTo("fd 1 ".repeat(60_000)), "at most 256 KiB"],
  ] as const) {
    await pupil.opens(link);
    await pupil.reads(message);
    await pupil.sees("LogoWriter");
  }
  await pupil.drops(`${markup}.logo`, "print [<b>bold</b>]");
  await pupil.sees("<b>bold</b>");
  await pupil.reads(`${markup}.logo`);
  await expect(pupil.page.locator("img, #screen-text b")).toHaveCount(0);
});
