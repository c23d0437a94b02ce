// Real browsers, found on PATH or through the CHROMIUM and FIREFOX environment variables.
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";
import { findChromium, findFirefox } from "../../scripts/setup.mjs";

export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium was not found. Put it on PATH, or set CHROMIUM.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Playwright drives only its own patched Firefox; Puppeteer drives the stock one. */
export function launchFirefox() {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error("Firefox was not found. Put it on PATH, or set FIREFOX.");
  return puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
}
