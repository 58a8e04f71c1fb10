import { button, cli, copied, ended, expect, exported, open, termsOf, test, valuesOf } from "./helpers.js";

test("every example gives a newcomer primes", async ({ page, site }) => {
  await open(page, site, "#/");
  await page.locator(".examples").waitFor();
  const examples = await page.locator(".examples button").allTextContents();
  expect(examples).toContain("Surprise me");
  for (const example of examples) {
    await open(page, site, "#/");
    await button(page, example).click();
    await button(page, "Find its primes").click();
    await page.locator("[data-stop]").waitFor();
    const primes = (await termsOf(page)).filter((term) => term.status !== "composite");
    expect(primes.length, `${example} at ${page.url()}`).toBeGreaterThan(3);
  }
});

test("a formula is typeset and explained as it is typed, and a fault is pointed at", async ({ page, site }) => {
  await open(page, site, "#/");
  const [field, reading] = [page.getByLabel("Formula", { exact: true }), page.getByTestId("reading")];
  await field.fill("a(n) = ⌊A^(3ⁿ)⌋");
  await expect(reading).toHaveText("A is the constant, and n is the index.");
  await expect(page.locator(".preview msup msup")).toHaveText("3n");
  await field.fill("c*sqr(n)");
  await expect(reading.locator("mark")).toHaveText("sqr");
  await expect(reading).toContainText("“sqrt”");
  await open(page, site, "#/eval?constant=2&formula=<img src=x onerror=alert(1)>");
  await expect(page.getByRole("alert")).toContainText("<");
  await expect(page.locator("main img")).toHaveCount(0);
});

test("a typed search is named, exported, linked and saved", async ({ page, site }) => {
  await open(page, site, "#/search?formula=c^n%2Bc*n&start=30..31&terms=7", "terms");
  const { terms, formula } = cli("search", "--formula", "c^n+c*n", "--start", "30..31", "--terms", "7");
  const name = "<b>Class 4</b> & co";
  await button(page, "Name it").click();
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.keyboard.press("Enter");
  expect(JSON.parse(await exported(page, "JSON"))).toMatchObject({ terms, formula, name });
  const link = await copied(page, "Copy link");
  await page.goto("about:blank");
  await page.goto(link);
  await ended(page, "terms");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
  expect(await valuesOf(page)).toBe(terms.map((term) => term.value).join(" "));
  await open(page, site, "#/saved");
  await expect(page.getByTestId("saved").getByRole("heading")).toHaveText(name);
});
