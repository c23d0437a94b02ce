// npm run site [-- --dev] [Vite's options]: the playground as a static folder, www/dist/.
import { buildPackage, otherArguments } from "./package.mjs";
import { packageProgram, run } from "./shell.mjs";

await buildPackage();
run([...packageProgram("vite", "vite"), "build", "www", ...otherArguments]);
