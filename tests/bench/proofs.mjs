// `prove` and `decide` on closed inequalities, beside Triple-SOS and z3.
import { fileURLToPath } from "node:url";
import { parse } from "realqe";
import { answerFile, chosenProblems } from "./problems.mjs";
import { findTripleSos, findZ3 } from "./provers.mjs";
import { measure } from "./realqe.mjs";
import { median } from "./statistics.mjs";

/** An answer is `proved`, or without a proof `true` or `false`. @typedef {import("./realqe.mjs").Outcome} Outcome */
/** @typedef {{ id: string, expected?: string | undefined, outcomes: Record<string, Outcome> }} Row */

const CLASSICS = fileURLToPath(new URL("inequalities.jsonl", import.meta.url));

/** @param {import("./main.mjs").Settings} settings */
function findPeers({ peer }) {
  const peers = peer ? { "Triple-SOS": findTripleSos(), z3: findZ3() } : {};
  const remedies = { "Triple-SOS": "pip install triples; PYTHON names the interpreter", z3: "it is not on PATH" };
  for (const [name, remedy] of Object.entries(remedies)) {
    if (peer && !peers[/** @type {keyof typeof peers} */ (name)]) console.log(`${name} is left out: ${remedy}.`);
  }
  return Object.entries(peers).flatMap(([name, prover]) => (prover ? [{ name, prover }] : []));
}

/** @param {import("./main.mjs").Settings} settings @returns {Promise<string[]>} */
export async function proofs(settings) {
  const [peers, options] = [findPeers(settings), { timeoutMs: settings.seconds * 1000 }];
  const [recordOurs, recordPeer] = [answerFile(settings.answers), answerFile(settings.peerAnswers)];
  /** @type {Row[]} */
  const rows = [];
  const problems = chosenProblems(settings, CLASSICS);
  for (const { id, input, expected } of problems) {
    const { tree, variables } = await parse(input);
    if (variables.length > 0) continue;
    /** @type {Row["outcomes"]} */
    const outcomes = {
      prove: await measure(async (solver) => {
        const { truth, proof } = await solver.prove(input, options);
        return { text: proof ? "proved" : `${truth}` };
      }),
      decide: await measure(async (solver) => ({ text: `${(await solver.decide(input, options)).truth}` })),
    };
    for (const [call, outcome] of Object.entries(outcomes)) recordOurs(id, { call, ...outcome });
    for (const { name, prover } of peers) {
      outcomes[name] = await prover(tree, settings.seconds);
      recordPeer(id, { peer: name, ...outcomes[name] });
    }
    rows.push({ id, expected, outcomes });
    const cells = Object.values(outcomes).map(({ answer, error, ms }) => (answer ? `${answer} ${ms} ms` : error));
    console.error(id.padEnd(32) + cells.map((cell) => cell?.split(":")[0]?.padStart(20)).join(""));
  }
  const open = problems.length - rows.length;
  return [
    ...summariseProofs(rows, settings.seconds),
    ...(open > 0 ? [`${open} with free variables were left out`] : []),
  ];
}

/** @param {Row[]} rows @param {number} seconds */
export function summariseProofs(rows, seconds) {
  const names = Object.keys(rows[0]?.outcomes ?? {});
  /** @type {(title: string, cell: (outcomes: Outcome[], name: string) => string | number) => string} */
  const line = (title, cell) => {
    const answered = (/** @type {string} */ name) =>
      rows.flatMap(({ outcomes }) => (outcomes[name]?.answer ? [outcomes[name]] : []));
    return title.padEnd(32) + names.map((name) => `${cell(answered(name), name)}`.padStart(12)).join("");
  };
  const limits = seconds > 1 ? [1, seconds] : [seconds];
  const counts = (/** @type {string} */ verb, /** @type {RegExp} */ answers) =>
    limits.map((limit) =>
      line(
        `${verb} in ${limit} s`,
        (all) => all.filter(({ answer = "", ms }) => answers.test(answer) && ms <= limit * 1000).length,
      ),
    );
  /** @param {Row} row */
  const isDisputed = ({ expected, outcomes }) => {
    const said = [expected, ...Object.values(outcomes).map(({ answer }) => answer)];
    return said.includes("false") && (said.includes("true") || said.includes("proved"));
  };
  const unproved = rows.filter(({ outcomes }) => !["proved", "false"].includes(outcomes.prove?.answer ?? ""));
  return [
    line(`${rows.length} closed statements`, (_, name) => name),
    ...counts("answered", /./),
    ...counts("with a proof", /proved/),
    line("median ms, where answered", (all) => (all.length > 0 ? median(all.map(({ ms }) => ms)).toFixed(0) : "-")),
    ...rows.filter(isDisputed).map(({ id }) => `DISPUTED: ${id}`),
    ...(unproved.length > 0 ? ["", "Neither proved nor refuted by realqe"] : []),
    ...unproved.map(({ id, outcomes }) => `  ${id}: ${outcomes.prove?.error ?? "true, without a proof"}`),
  ];
}
