// npm run build [-- --dev]
import { buildPackage, otherArguments } from "./package.mjs";
import { fail } from "./shell.mjs";

if (otherArguments.length > 0) fail("usage: npm run build [-- --dev]");
await buildPackage();
