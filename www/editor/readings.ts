// An error as the page tells it. The readings that a message lists become choices.
import type { QeError } from "realqe";

export type Reading = { label: string } & ({ names: "words" | "letters" } | { replacement: string });

/** The library's message, less the option that it names, which is a button here. */
export function messageOf({ message }: QeError, showsPlace: boolean): string {
  const plain = message
    .replace(/: write ".+" or set names to "letters" if it is a product/, "")
    .replace(/, or set names to "words" if it is one variable/, "");
  const placed = showsPlace ? plain : plain.replace(/ \(line \d+, column \d+\)$/, "");
  return placed.replace(/^[a-z](?=[a-z]| [a-z])/, (letter) => letter.toUpperCase());
}

export function readingsOf({ code, message }: QeError): Reading[] {
  if (code !== "ambiguous") return [];
  const name = /^"(.+?)" /.exec(message)?.[1];
  const product = /write "(.+?)" or set names to "letters"/.exec(message)?.[1];
  const call = /^".+?" may mean (\S+): write the brackets/.exec(message)?.[1];
  const numbers = /has two readings, .*: write (\S+) or (\S+)/.exec(message)?.slice(1) ?? [];
  const readings: Reading[] = [...(call ? [call] : []), ...numbers].map((label) => ({ label, replacement: label }));
  if (product) readings.push({ label: `${product.replaceAll("*", "·")}, a product`, names: "letters" });
  if (message.includes('names to "words"')) readings.push({ label: `${name}, one variable`, names: "words" });
  return readings;
}
