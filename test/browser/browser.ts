import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export function launch() {
  const folders = process.env.PATH.split(delimiter);
  const executablePath =
    process.env.CHROMIUM ?? folders.flatMap((folder) => NAMES.map((name) => join(folder, name))).find(existsSync);
  if (executablePath === undefined) throw new Error("Install Chromium, or set CHROMIUM to its path");
  return chromium.launch({
    executablePath,
    args: ["--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
}

/** Logs in at the venue with this socket address. `errors` collects what the page's console complains of. */
export async function openConsole(browser, url, participant, token = "sandbox") {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.stack));
  await page.goto(url.replace(/^ws/, "http").replace(/ws$/, ""));
  await page.getByLabel("Participant").fill(participant);
  await page.getByLabel("Token").fill(token);
  await page.keyboard.press("Enter");
  const panel = (name) => page.getByRole("region", { name, exact: true });
  const press = (name, within = page) => within.getByRole("button", { name, exact: true }).first().click();
  return {
    ...{ page, errors, panel, press },
    go: (view) => page.getByRole("link", { name: new RegExp(`^${view}`) }).click(),
    /** Waits for a panel to hold this text, with its cells parted by single spaces. */
    async sees(name, pattern, poll) {
      await poll(async () => (await panel(name).innerText()).replace(/\s+/g, " ")).toMatch(pattern);
    },
    async send(form, values = {}) {
      await page.getByLabel("Command", { exact: true }).selectOption(form);
      for (const [name, value] of Object.entries(values)) {
        const field = page.locator(`[name="${name}"]`);
        await ((await field.evaluate(({ tagName }) => tagName)) === "SELECT"
          ? field.selectOption(value)
          : field.fill(value));
      }
      await page.locator(".ticket [type=submit]").click();
    },
  };
}
