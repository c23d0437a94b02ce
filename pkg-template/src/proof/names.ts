// Names in text and in LaTeX. Any string may be a name, so none may pass for notation, for prose or for a new line.

const RESERVED = /^(exists|forall|and|or|not|if|then|true|false|abs|sqrt|cbrt|min|max|sum_cyc|sum_sym|lhs|rhs)$/i;

const GREEK =
  "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi ρrho σsigma " +
  "τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

function greek(letter: string): string | undefined {
  const entry = GREEK.split(" ").find((candidate) => candidate[0] === letter);
  return entry && `\\${entry.slice(1)}`;
}

const code = (character: string): string => (character.codePointAt(0) as number).toString(16).toUpperCase();

export function nameInText(name: string): string {
  if (/^[\p{Lu}\p{Ll}_][\p{Lu}\p{Ll}\d_']*$/u.test(name) && !RESERVED.test(name)) return name;
  const visible = name.replace(/[\p{C}\p{Zl}\p{Zp}\\]/gu, (character) => `\\u{${code(character)}}`);
  return `\`${visible.replaceAll("`", "``")}\``;
}

export function nameInLatex(name: string): string {
  const [, base = "", subscript, primes] = /^([A-Za-z][A-Za-z\d]*|.)(?:_([A-Za-z\d]+))?('*)$/.exec(name) ?? [];
  const letters = /^[A-Za-z]$/.test(base) ? base : base.length > 1 ? `\\mathit{${base}}` : greek(base);
  if (letters && !RESERVED.test(name)) return `${letters}${subscript ? `_{${subscript}}` : ""}${primes}`;
  return `\\mathtt{${name.replace(/[^A-Za-z\d]/gu, escaped)}}`;
}

/** Signs are given by their codes too: as themselves, they would make a name look like a formula. */
function escaped(character: string): string {
  if ("_ #$%&".includes(character)) return `\\${character}`;
  const command = greek(character);
  if (command) return `${command} `;
  return /\p{L}/u.test(character) ? `\\text{${character}}` : `\\langle{${code(character)}}\\rangle{}`;
}
