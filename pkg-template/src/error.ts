export type ErrorCode =
  | "syntax"
  | "ambiguous"
  | "unsupported"
  | "invalid-option"
  | "limit"
  | "timeout"
  | "memory"
  | "aborted"
  | "load"
  | "internal";

export interface ErrorDetails {
  span?: [start: number, end: number] | null | undefined;
  argument?: string | null | undefined;
  cause?: unknown;
}

// A program can hold several copies of this class, say through both `import` and `require`.
const BRAND = /* @__PURE__ */ Symbol.for("realqe.QeError");

/** The only kind of error that realqe's calls fail with. */
export class QeError extends Error {
  override readonly name = "QeError";
  readonly code: ErrorCode;
  /** Where the fault lies in the input, as JavaScript string indices. */
  declare readonly span?: [start: number, end: number];
  /** The argument or option that holds the faulty input, such as `"input"`, `"objective"` or `"assume"`. */
  declare readonly argument?: string;

  constructor(code: ErrorCode, message: string, { span, argument, cause }: ErrorDetails = {}) {
    super(message);
    this.code = code;
    if (span) this.span = span;
    if (argument) this.argument = argument;
    if (cause !== undefined) Object.defineProperty(this, "cause", { value: cause, writable: true, configurable: true });
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }

  toJSON(): { code: ErrorCode; message: string; span?: [number, number]; argument?: string } {
    const { code, message, span, argument } = this;
    return { code, message, ...(span && { span }), ...(argument && { argument }) };
  }
}
