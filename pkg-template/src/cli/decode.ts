// Bytes to text. UTF-8 and UTF-16 can be told apart for certain; a legacy code page cannot, so it is refused.
import { isUtf8 } from "node:buffer";
import { UsageError } from "./arguments.js";

export function decode(bytes: Buffer, origin: string): string {
  const refuse = (problem: string) => new UsageError(`${origin} ${problem}. Save it as UTF-8.`);
  const encoding = utf16Encoding(bytes);
  if (encoding === undefined) {
    if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
    const lines = bytes.toString("latin1").split(/\r\n|\r|\n/);
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
    throw refuse(`is neither UTF-8 nor UTF-16: line ${line} seems to be in a legacy encoding, such as Windows-1252`);
  }
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw refuse("is damaged UTF-16, or is not text");
  }
  if (text.includes("\0")) throw refuse("is in UTF-32, or is not text");
  return text;
}

function utf16Encoding(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Text in UTF-8 has no zero bytes. In UTF-16 they are the high halves of ASCII characters.
  if (!bytes.includes(0)) return undefined;
  const oddOverEven = bytes.reduce((sum, byte, index) => (byte === 0 ? sum + (index % 2 ? 1 : -1) : sum), 0);
  return oddOverEven > 0 ? "utf-16le" : "utf-16be";
}
