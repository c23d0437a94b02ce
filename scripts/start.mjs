// npm start [-- --dev] [Vite's options]
import { buildPackage, otherArguments } from "./package.mjs";
import { packageProgram, run } from "./shell.mjs";

await buildPackage();
run([...packageProgram("vite", "vite"), "www", ...otherArguments], { stdout: 1 });
