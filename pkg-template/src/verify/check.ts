// Checks the steps in turn, and at the end of each branch its goals.
import { quote } from "../proof/notation.js";
import { claimOfMean, compare, NOUGHT, named } from "../proof/terms.js";
import type { Claim, ProofStep, StepOf } from "../proof/types.js";
import type { Grounds, Quantity } from "./facts.js";
import { negative, product, sum } from "./quantities.js";
import { readProof } from "./read.js";
import { at, demand, spend } from "./refusal.js";
import { type Renaming, renamed, renamings, unchanged } from "./renaming.js";
import { byCoefficients, byIdentity, byMean, byPowers, setZeroAside, substitute } from "./rules.js";
import { Scope } from "./scope.js";
import { NOT_NEGATIVE, SIGNS_OF, within } from "./signs.js";
import { type Theorem, theoremOf } from "./statement.js";

/** A proof that has passed. */
export interface Checked {
  theorem: Theorem;
  steps: ProofStep[];
  /** For the writer: the equations that a step used, and under a list of steps those that its goals used. */
  grounds: Map<ProofStep | ProofStep[], Grounds>;
}

interface Branch {
  scope: Scope;
  goals: Claim[];
  /** The claims of each step so far. */
  claims: Claim[][];
  /** Applies to the steps inside an `order`. */
  rename: Renaming;
  /** Names that order, for a refusal. */
  remark: string;
  /** Whether it has assumed something, or replaced a variable. */
  isNarrowed: boolean;
}

/** Throws a `Refusal` unless the steps prove the statement. */
export function check(proof: unknown): Checked {
  const { statement, steps } = readProof(proof);
  const theorem = at("the statement", () => theoremOf(statement));
  const scope = at("the statement", () => new Scope(theorem.variables));
  at("the hypotheses", () => scope.suppose(theorem.hypotheses));
  const checker = new Checker(theorem);
  const { goals } = theorem;
  checker.follow(steps, "steps", { scope, goals, claims: [], rename: unchanged, remark: "", isNarrowed: false });
  return { theorem, steps, grounds: checker.grounds };
}

function fork(branch: Branch, assumptions: Claim[]): Branch {
  spend(branch.claims.length);
  const scope = branch.scope.copy();
  scope.suppose(assumptions);
  return { ...branch, scope, claims: [...branch.claims, []], isNarrowed: true };
}

class Checker {
  readonly grounds: Checked["grounds"] = new Map();
  readonly #theorem: Theorem;
  /** For each `coefficients` step, what has passed. An `order` mostly asks for the same again. */
  readonly #passed = new Map<ProofStep, Set<string>>();

  constructor(theorem: Theorem) {
    this.#theorem = theorem;
  }

  follow(steps: ProofStep[], path: string, branch: Branch): void {
    for (const [index, step] of steps.entries()) {
      const place = `${path}[${index}]`;
      at(`${place} (${step.kind}${branch.remark})`, () => {
        demand(step.kind !== "cases" || index === steps.length - 1, "it must be the last step of its list");
        const claims = this.#step(step, place, branch);
        for (const claim of claims) branch.scope.accept(claim);
        branch.claims.push(claims);
      });
    }
    // Each case has reached the goals by itself.
    if (steps.at(-1)?.kind === "cases") return;
    const showGoals = () => branch.goals.flatMap((goal) => branch.scope.show(goal));
    this.#note(steps, at(`at the end of ${path}${branch.remark}`, showGoals));
  }

  /** Returns the claims that the step has shown. */
  #step(step: ProofStep, place: string, branch: Branch): Claim[] {
    const { scope, rename } = branch;
    const shown = (claim: Claim, show: (claim: Claim, rename: Renaming) => Grounds): Claim[] => {
      const turns = "cyclic" in step ? renamings(step.cyclic, "cyclic") : [unchanged];
      return turns.map((turn) => {
        const both: Renaming = turn === unchanged ? rename : (name) => rename(turn(name));
        const instance = renamed(claim, both);
        this.#note(step, show(instance, both));
        return instance;
      });
    };
    switch (step.kind) {
      case "let":
        scope.abbreviate(step.name, renamed(step.value, rename));
        return [];
      case "substitute":
        substitute(scope, rename(step.variable), step.name, step.power);
        branch.isNarrowed = true;
        return [];
      case "continuity":
        demand(!branch.isNarrowed, "it cannot stand in an order or a case, or after a substitution");
        setZeroAside(scope, step.variables, this.#theorem);
        return [];
      case "identity":
        return shown(step.claim, (claim, both) => byIdentity(scope, claim, scope.read(renamed(step.equals, both))));
      case "sum":
        return shown(step.claim, (claim) => byIdentity(scope, claim, total(step, branch), "the sum"));
      case "power":
        return shown(step.claim, (claim) => byPowers(scope, claim, step.exponent));
      case "mean":
        return shown(claimOfMean(step), (_, both) => byMean(scope, step, both));
      case "coefficients": {
        const passed = this.#passed.get(step) ?? new Set();
        this.#passed.set(step, passed);
        return shown(step.claim, (claim) => byCoefficients(scope, claim, step.names.map(rename), step.splits, passed));
      }
      case "order":
        return shown(step.claim, (claim) => {
          for (const ordered of orderings(step, branch)) {
            this.follow(step.steps, `${place}.steps`, { ...ordered, goals: [claim] });
          }
          return [];
        });
      case "cases": {
        const term = renamed(step.term, rename);
        scope.read(term);
        this.follow(step.nonNegative, `${place}.nonNegative`, fork(branch, [compare(term, ">=", NOUGHT)]));
        this.follow(step.negative, `${place}.negative`, fork(branch, [compare(term, "<", NOUGHT)]));
        return [];
      }
    }
  }

  /** The first reading is the one that is written down. */
  #note(subject: ProofStep | ProofStep[], grounds: Grounds): void {
    if (!this.grounds.has(subject)) this.grounds.set(subject, grounds);
  }
}

/** Between them, the branches cover every order that the values can be in. */
function* orderings({ variables, by }: StepOf<"order">, branch: Branch): Generator<Branch> {
  for (const permute of renamings(variables, by === "all" ? "symmetric" : "cyclic")) {
    const image = new Map(variables.map((name) => [name, branch.rename(permute(name))]));
    const terms = [...image.values()].map(named);
    const lesser = (index: number) => terms.slice(by === "all" ? index + 1 : Math.max(index + 1, terms.length - 1));
    const assumptions = terms.flatMap((term, index) => lesser(index).map((other) => compare(term, ">=", other)));
    const rename: Renaming = (name) => image.get(name) ?? branch.rename(name);
    yield { ...fork(branch, assumptions), rename, remark: `, in the order ${terms.map(quote).join(", ")}` };
  }
}

function total({ of, times }: StepOf<"sum">, { scope, claims, rename }: Branch): Quantity {
  const parts = of.flatMap((number) => {
    const cited = claims[number] ?? [];
    demand(cited.length > 0, `no earlier step with the number ${number} has a claim`);
    return cited.map((claim): Quantity => {
      demand(claim.type !== "!=", `the claim of step ${number} cannot be added`);
      const known = { value: scope.difference(claim, "given").value, shape: () => SIGNS_OF[claim.type] };
      return within(SIGNS_OF[claim.type], NOT_NEGATIVE) ? known : negative(known);
    });
  });
  return times ? product([scope.read(renamed(times, rename)), sum(parts)]) : sum(parts);
}
