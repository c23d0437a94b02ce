import { QeError, qe } from "realqe";

const formula = document.querySelector("#formula") as HTMLTextAreaElement;
const answer = document.querySelector("#answer") as HTMLOutputElement;
let current: AbortController | undefined;

function show(text: string, failed = false): void {
  answer.value = text;
  answer.classList.toggle("failed", failed);
}

async function update(): Promise<void> {
  current?.abort();
  current = new AbortController();
  try {
    const result = await qe(formula.value, { signal: current.signal, onProgress: ({ phase }) => show(`${phase}…`) });
    show(result.text);
  } catch (error) {
    if (!(error instanceof QeError)) throw error;
    if (error.code !== "aborted") show(error.message, true);
  }
}

formula.addEventListener("input", update);
void update();
