// One long-lived z3 process, replaced whenever it overruns its own time limit.
import { spawn } from "node:child_process";

const END = "end of reply";

export class Z3 {
  /** @type {import("node:child_process").ChildProcessWithoutNullStreams | undefined} */
  #process;

  /**
   * Runs SMT-LIB commands in a scope of their own, and gives what z3 prints.
   * @param {string} commands
   * @param {number} timeoutMs
   * @returns {Promise<string>}
   */
  ask(commands, timeoutMs) {
    this.#process ??= spawn("z3", ["-in", "-smt2"]);
    const z3 = this.#process;
    return new Promise((resolve, reject) => {
      let printed = "";
      const finish = (/** @type {() => void} */ settle) => {
        clearTimeout(timer);
        z3.stdout.removeAllListeners("data");
        z3.removeAllListeners();
        settle();
      };
      const giveUp = () => {
        this.close();
        finish(() => resolve("unknown"));
      };
      const timer = setTimeout(giveUp, 2 * timeoutMs + 1000);
      z3.on("exit", giveUp);
      z3.on("error", (cause) => finish(() => reject(new Error("z3 could not be started; is it on PATH?", { cause }))));
      z3.stdin.removeAllListeners("error").on("error", () => {});
      z3.stdout.on("data", (chunk) => {
        printed += chunk;
        if (printed.trimEnd().endsWith(END)) finish(() => resolve(printed.slice(0, printed.lastIndexOf(END)).trim()));
      });
      // A reset costs more than most questions do, but only after one can a logic be set.
      const [open, close] = commands.includes("(set-logic") ? ["(reset)", "(reset)"] : ["(push)", "(pop)"];
      z3.stdin.write(`${open}(set-option :timeout ${timeoutMs})\n${commands}\n${close}(echo "${END}")\n`);
    });
  }

  close() {
    this.#process?.kill("SIGKILL");
    this.#process = undefined;
  }
}
