import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { qe } from "realqe";
import { writeProof } from "realqe/verify";
import { findProgram, root } from "../../scripts/shell.mjs";
import { DISCRIMINANT, ENDLESS, QUADRATIC } from "../support/cases.mjs";
import { execute, scratchFolder } from "../support/programs.mjs";
import { PROOFS } from "../support/proofs.mjs";

const BIN = join(root, "dist/node/cli.js");
const UNICODE = "∃x: x² + b·x + c = 0\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

const cwd = scratchFolder({
  "utf8.txt": UNICODE,
  "utf8-mark.txt": `\ufeff${UNICODE}`,
  "le.txt": utf16(UNICODE),
  "le-mark.txt": utf16(`\ufeff${UNICODE}`),
  "be.txt": utf16(UNICODE).swap16(),
  "be-mark.txt": utf16(`\ufeff${UNICODE}`).swap16(),
  "quadratic.TEX": "\\exists x: x^2 + bx + c = 0",
  "quadratic.smt2": `(declare-const b Real) (declare-const c Real)
    (assert (exists ((x Real)) (= (+ (* x x) (* b x) c) 0)))`,
  "bound.json": '["Less", ["Multiply", 2, "x"], 6]',
  "long.json": '["Less", "x", 9007199254740993]',
  "latin1.txt": Buffer.from("exists x:\nx² = a", "latin1"),
  "utf32.txt": Buffer.from([..."x > 0"].flatMap((letter) => [letter.charCodeAt(0), 0, 0, 0])),
  "faulty.txt": "x > 0 and\r\n\ty >> 1\r\n",
});
const realqe = (args, input) => execute([process.execPath, BIN, ...args], { cwd, input });

async function prints(args, expected, input) {
  assert.deepEqual(await realqe(args, input), { status: 0, stdout: `${expected}\n`, stderr: "" });
}

async function refuses(args, status, message) {
  const result = await realqe(args);
  assert.deepEqual([result.status, result.stdout], [status, ""]);
  assert.match(result.stderr, message);
}

test("takes a formula, a file or standard input", async () => {
  await prints([QUADRATIC], DISCRIMINANT);
  await prints([], DISCRIMINANT, QUADRATIC);
  await prints(["-", "--from", "latex"], "x <= 1", "x \\le 1");
  await prints(["-x > 1", "--assume", "-y > 0"], "x < -1");
  for (const file of ["quadratic.TEX", "quadratic.smt2"]) await prints([file], DISCRIMINANT);
  await prints(["bound.json"], "x < 3");
  await prints(["long.json"], "x < 9007199254740993");
});

test("reads UTF-8 and UTF-16, marked or not, and names other encodings", async () => {
  for (const name of ["utf8", "le", "be"]) {
    for (const mark of ["", "-mark"]) await prints([`${name}${mark}.txt`], DISCRIMINANT);
  }
  await prints([], DISCRIMINANT, utf16(UNICODE));
  await refuses(["latin1.txt"], 2, /line 2 .*Save it as UTF-8/);
  await refuses(["utf32.txt"], 2, /UTF-32/);
});

test("solves and optimises", async () => {
  await prints(["--solve", "a*y = x", "--for", "y", "--assume", "a > 0"], "y = x/a");
  await prints(["--solve", "--latex", "x^2 >= 2 and x > 0"], "x \\ge \\sqrt{2}");
  await prints(["--minimize", "-x", "x^2 <= 2"], "minimum -sqrt(2)\nx = sqrt(2)");
  await prints(["--maximize", "-1/x"], "supremum 0, not attained", "x > 0");
  await prints(["--maximize", "x"], "unbounded");
  await prints(["--minimize", "x^2 - 2*a*x", "--over", "x"], "minimum -a^2 at x = a");
  await refuses(["--for", "x", "x > 0"], 2, /--for needs --solve/);
  await refuses(["--over", "x", "x > 0"], 2, /--over needs --minimize/);
  await refuses(["--solve", "--for", "y", "x > 0"], 2, /--for names "y"/);
  await refuses(["--minimize", "x", "--maximize", "x"], 2, /do not go together/);
  await refuses(["--minimize", "x +", "x > 0"], 2, /--minimize: .*\n {2}x \+\n/);
});

test("writes what is asked for", async () => {
  const result = await qe(QUADRATIC);
  await prints([QUADRATIC, "--latex"], result.latex);
  await prints([QUADRATIC, "--json"], JSON.stringify(result));
  await prints(["--simplify", "x > 0 and x > 1"], "x > 1");
  await prints(["--find", "2*x = 1"], "satisfiable\nx = 1/2");
  await prints(["--find", "x^2 < 0"], "unsatisfiable");
  assert.match((await realqe([QUADRATIC, "--to", "smtlib"])).stdout, /\(assert /);
  assert.match((await realqe([QUADRATIC, "--explain"])).stdout, /^.+:\n.*\n {2}=> /);
  assert.match((await realqe(["--help"])).stdout, /^Usage: realqe/m);
  assert.match((await realqe(["-V"])).stdout, /^\d+\.\d+\.\d+/);
});

test("puts a caret under the fault", async () => {
  await refuses(["faulty.txt"], 2, /^realqe: faulty\.txt: .*line 2.*\n {3}y >> 1\n {6}\^\n$/);
  await refuses(["ｘ + ) > 0"], 2, /\n {2}ｘ \+ \) > 0\n {7}\^\n$/);
  await refuses(["x > 0", "--assume", "y >"], 2, /^realqe: --assume: .*\n {2}y >\n {5}\^\n$/);
  await refuses([`${"x + ".repeat(1000)}) > 0`], 2, /\n {2}….{60}\) > 0\n {63}\^\n$/);
  await refuses(["x^2 + xy + y^2 > 0"], 2, /--names letters/);
  assert.equal(JSON.parse((await realqe(["x +", "--json"])).stdout).error.code, "syntax");
});

test("bad arguments give status 2, and no answer in time gives 1", async () => {
  await refuses(["--jsno", "x > 0"], 2, /Unknown option '--jsno'/);
  await refuses(["x", ">", "0"], 2, /quotes/);
  await refuses(["missing.smt2"], 2, /cannot read missing\.smt2: no such file/);
  await refuses(["."], 2, /cannot read \./);
  await refuses(["x > 0", "--method", "luck"], 2, /--method takes auto/);
  await refuses(["x > 0", "--json", "--latex"], 2, /do not go together/);
  await refuses(["x > 0", "--timeout", "soon"], 2, /--timeout takes/);
  await refuses([ENDLESS, "--timeout", "0.05"], 1, /Raise --timeout/);
});

test("shows progress on a terminal", { skip: process.platform !== "linux" || !findProgram("script") }, async () => {
  const command = `"${process.execPath}" "${BIN}" --timeout 2 "${ENDLESS}"`;
  const { stdout } = await execute(["script", "--quiet", "--command", command, "/dev/null"], {
    env: { TERM: "xterm" },
  });
  assert.match(stdout, /\r\d\.\d s {2}\w.*No answer within/s);
});

test("--svg draws a region, or a number line", async () => {
  const drawn = () => readFileSync(join(cwd, "out.svg"), "utf8");
  await prints([QUADRATIC, "--svg", "out.svg"], DISCRIMINANT);
  assert.match(drawn(), /1 shaded area, 1 included curve/);
  await prints(["--svg", "out.svg", "exists x: x^2 = a"], "a >= 0");
  assert.match(drawn(), /number line that shows 0 ≤ a/);
  await realqe(["q = a*p", "--svg", "out.svg", "--set", "a=1/2", "--axes", "q,p", "--box", "-2,-1,2,1"]);
  assert.match(drawn(), /p = 2\*q, for q from −2 to 2 and p from −1 to 1/);

  await refuses(["y > a*x", "--svg", "out.svg"], 2, /--set needs values for a\./);
  await refuses(["y > x", "--svg", "out.svg", "--box", "1,2"], 2, /--box takes/);
  await refuses(["y > x", "--svg", "missing/out.svg"], 2, /cannot write/);
  await refuses(["y > x", "--box", "0,0,1,1"], 2, /needs --svg/);
});

test("--verify prints what it checked, not what the file says", async () => {
  const { text, latex } = writeProof(PROOFS.schur);
  const stored = JSON.stringify({ truth: true, proof: { ...PROOFS.schur, text, latex } });
  await prints(["--verify"], `valid\n${text}`, stored);
  await prints(["--verify", "--latex"], `valid\n${latex}`, utf16(`\ufeff${JSON.stringify(PROOFS.schur, null, 2)}`));
  await prints(["--verify", "--json"], JSON.stringify({ valid: true, text, latex }), stored);
  const reworded = await realqe(["--verify"], JSON.stringify({ ...PROOFS.schur, text: "Claim: 1 = 2." }));
  assert.deepEqual([reworded.status, reworded.stdout], [0, `valid\n${text}\n`]);
  assert.match(reworded.stderr, /own text is not the argument that was checked/);
});

test("--verify fails on a wrong proof, and refuses what is none", async () => {
  const wrong = JSON.stringify({ ...PROOFS.schur, steps: [] });
  const [plain, json] = [await realqe(["--verify"], wrong), await realqe(["--verify", "--json"], wrong)];
  assert.deepEqual([plain.status, json.status, JSON.parse(json.stdout).valid], [1, 1, false]);
  assert.match(plain.stdout, /^not valid\nat the end of steps: .* is not evident\n$/);
  await refuses(["--verify", "utf8.txt"], 2, /utf8.txt is not JSON/);
  await refuses(["--verify", '{"truth": true}'], 2, /holds no proof/);
  await refuses(["--verify", "--assume", "x > 0", "bound.json"], 2, /do not go together/);
});
