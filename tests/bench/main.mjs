import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { failing } from "./failing.mjs";
import { growth } from "./growth.mjs";
import { size, startup } from "./loading.mjs";
import { plots } from "./plots.mjs";
import { problems } from "./problems.mjs";
import { profile } from "./profile.mjs";
import { proofs } from "./proofs.mjs";
import { scaling } from "./scaling.mjs";
import { sliders } from "./sliders.mjs";
import { solving } from "./solving.mjs";

/** Each suite returns the lines of its report. @type {Record<string, (settings: Settings) => Promise<string[]>>} */
const USUAL_SUITES = { problems, solving, proofs, scaling, sliders, plots, failing, startup, size };
/** @type {typeof USUAL_SUITES} */
const SUITES = { ...USUAL_SUITES, growth, profile };

const USAGE = `usage: npm run bench -- [OPTIONS] [PROBLEMS.jsonl ...]

A line of PROBLEMS.jsonl holds "id", "input" and, if known, "atoms": the size of the shortest answer.
With no arguments, every suite but growth and profile runs, on the project's own problems.

  --suite NAME         ${Object.keys(SUITES).join(", ")}; may be repeated
  --seconds N          the time limit for each problem (default 10)
  --only PATTERN       only the problems whose id matches this regular expression
  --method METHOD      auto, cgs, vs or cad
  --without FEATURE    switch off a simplifier or symmetry; may be repeated
  --no-peer            do not run QEPCAD B, Triple-SOS or z3
  --answers FILE       write realqe's answers as JSONL
  --peer-answers FILE  write the peers' answers as JSONL
  --dev                use the quick wasm build`;

function readSettings() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      suite: { type: "string", multiple: true },
      seconds: { type: "string", default: "10" },
      only: { type: "string", default: "" },
      method: { type: "string" },
      without: { type: "string", multiple: true },
      "no-peer": { type: "boolean" },
      answers: { type: "string" },
      "peer-answers": { type: "string" },
      help: { type: "boolean" },
    },
  });
  const suites = values.suite ?? (process.argv.length > 2 ? ["problems"] : Object.keys(USUAL_SUITES));
  const seconds = Number(values.seconds);
  if (!(seconds > 0) || !suites.every((name) => Object.hasOwn(SUITES, name))) throw new Error(USAGE);
  const [peer, peerAnswers, only] = [!values["no-peer"], values["peer-answers"], new RegExp(values.only)];
  return { ...values, suites, seconds, only, peer, peerAnswers, files: positionals };
}

/** @typedef {ReturnType<typeof readSettings>} Settings */

try {
  const settings = readSettings();
  console.log(settings.help ? USAGE : `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  for (const name of settings.help ? [] : settings.suites) {
    console.log(`\n${(await SUITES[name]?.(settings))?.join("\n")}`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
