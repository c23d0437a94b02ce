// "Embed": the plot as HTML for another page, or as one file that works from disk.
import type { QePlot } from "realqe/element";
import { byId, copyOnClick, download } from "./page.js";

/** `vite.config.ts` puts `realqe/standalone` there, under a name that stays from build to build. */
const SCRIPT = new URL("realqe.js", document.baseURI).href;
const ATTRIBUTES = ["formula", "label", "axes", "parameters", "box", "names", "maximize", "minimize", "vertices"];
const ENTITIES: Record<string, string> = { "&": "&amp;", '"': "&quot;", "<": "&lt;", ">": "&gt;" };

const escaped = (text: string) => text.replace(/[&"<>]/g, (character) => ENTITIES[character] ?? "");

function openingTag(element: Element, overrides: Record<string, string> = {}): string {
  const attributes = ATTRIBUTES.map((name) => {
    const value = overrides[name] ?? element.getAttribute(name);
    return value ? ` ${name}="${escaped(value)}"` : name === "vertices" && value === "" ? ` ${name}` : "";
  });
  return `<${element.localName}${attributes.join("")}>`;
}

/** With the sliders and the view as they are now. */
function markupOf(plot: QePlot): string {
  const layers = [...plot.querySelectorAll("qe-layer")].map((layer) => `\n  ${openingTag(layer)}</qe-layer>`);
  return `${openingTag(plot, plot.state)}${layers.join("")}${layers.length > 0 ? "\n" : ""}</qe-plot>`;
}

function pageOf(plot: QePlot, script: string): string {
  const title = escaped((plot.querySelector("qe-layer") ?? plot).getAttribute("formula") ?? "");
  // These would end the script early, or keep it from ending. They can stand only in its strings and patterns.
  const inline = script.replace(/<(?=\/script|!--)/gi, "\\x3C");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>qe-plot { margin: 1rem auto; font-family: system-ui, sans-serif; }</style>
<main>
${markupOf(plot)}
</main>
<script>${inline}</script>
</html>
`;
}

export function offerEmbedding(plot: QePlot): void {
  const [code, problem] = [byId<HTMLTextAreaElement>("embed-code"), byId("embed-error")];
  byId("embed").addEventListener("click", () => {
    code.value = `<script src="${escaped(SCRIPT)}"></script>\n${markupOf(plot)}`;
    problem.textContent = "";
    byId<HTMLDialogElement>("embedding").showModal();
  });
  copyOnClick(byId("embed-copy"), () => code.value);
  byId("embed-download").addEventListener("click", async () => {
    try {
      const response = await fetch(SCRIPT);
      // A server may answer for a missing file with a page.
      const script = response.ok ? await response.text() : "";
      if (!/\bvar realqe\b/.test(script.slice(0, 4096))) throw new Error("It is missing.");
      download("plot.html", "text/html", pageOf(plot, script));
    } catch {
      problem.textContent = `${SCRIPT} could not be fetched. Try again when you are online.`;
    }
  });
}
