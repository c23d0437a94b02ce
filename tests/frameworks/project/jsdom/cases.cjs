// What Jest and Vitest both run, each with the entries as it loads them.
module.exports = ({ realqe, sync, plot, element }) => {
  const QUADRATIC = "exists x: x^2 + b*x + c = 0";

  test("calls run in a worker, and blocking", async () => {
    expect((await realqe.qe(QUADRATIC)).text).toBe("b^2 - 4*c >= 0");
    expect((await sync.load()).qe(QUADRATIC).text).toBe("b^2 - 4*c >= 0");
    expect((await realqe.findInstance("x^2 = 2 and x > 0")).x.text).toBe("sqrt(2)");
    await expect(realqe.qe("x +")).rejects.toBeInstanceOf(realqe.QeError);
    await expect(realqe.qe(QUADRATIC, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" });
    expect(plot.toSVG(await realqe.region(QUADRATIC))).toMatch(/^<svg/);
  }, 120_000);

  test("the element draws", async () => {
    document.body.innerHTML = '<qe-plot formula="y > a*x"><qe-layer formula="x > 0" color="red"></qe-layer></qe-plot>';
    const made = document.querySelector("qe-plot");
    expect(made).toBeInstanceOf(element.QePlot);
    await new Promise((resolve) => made.addEventListener("qe-idle", resolve));
    expect(made.shadowRoot.querySelector("[role=alert]").textContent).toBe("");
    expect(made.shadowRoot.querySelector("[role=img]").getAttribute("aria-label")).toMatch(/x < y.*x > 0/);
    made.remove();
  }, 120_000);
};
