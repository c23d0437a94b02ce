import { CHARACTER_WIDTH } from "./scene.js";

export interface Tick {
  value: number;
  label: string;
}

const LEAST_SPACING = 44;

/** `count * 10^exponent`, as near as a float can be. Multiplying would give 0.30000000000000004. */
export const decimal = (count: number, exponent: number): number => Number(`${BigInt(count)}e${exponent}`);

/** With a true minus sign, and an exponent where that is much shorter. */
export function formatNumber(value: number): string {
  const [plain, scientific] = [String(value), value.toExponential().replace("e+", "e")];
  return (scientific.length + 2 < plain.length ? scientific : plain).replaceAll("-", "−");
}

/** Multiples of 1, 2 or 5 times a power of ten. `sideBySide` leaves room for the length of their labels. */
export function ticksBetween(low: number, high: number, pixels: number, sideBySide: boolean): Tick[] {
  const unit = (high - low) / Math.max(pixels, 1);
  // Closer ticks than this would round to the same float.
  const least = Math.max(unit * LEAST_SPACING, Math.max(-low, high) * 1e-15);
  if (!(least > 0 && Number.isFinite(least))) return [];
  for (let exponent = Math.floor(Math.log10(least)); ; exponent++) {
    for (const multiple of [1, 2, 5]) {
      const step = decimal(multiple, exponent);
      if (step < least) continue;
      const first = Math.ceil(low / step);
      const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => {
        const value = decimal((first + index) * multiple, exponent);
        return { value, label: formatNumber(value) };
      }).filter(({ value }) => low <= value && value <= high);
      if (!sideBySide || ticks.every(({ label }) => (label.length + 2) * CHARACTER_WIDTH <= step / unit)) return ticks;
    }
  }
}
