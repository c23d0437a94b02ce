/** @import {} from "realqe/element" */
import assert from "node:assert/strict";

/** Uses the app of `examples/react`. @param {import("playwright-core").Browser} browser @param {string} address */
export async function checkReactExample(browser, address) {
  const page = await browser.newPage();
  try {
    await page.goto(address);
    await page.getByText("The shaded area in view is 6.283.").waitFor();
    await page.getByLabel("Formula").fill("x^2 < 2");
    await page.locator("output", { hasText: "-sqrt(2) < x < sqrt(2)" }).waitFor();
    await page.getByRole("img", { name: /number line/ }).waitFor();
    await page.getByLabel("Formula").fill("");
    await page.getByRole("img", { name: "An empty plot." }).waitFor();
    const seen = await page.$eval("qe-plot", (plot) => [plot.getAttributeNames(), typeof plot.solver?.region]);
    assert.deepEqual(seen, [["vertices"], "function"]);
  } finally {
    await page.close();
  }
}
