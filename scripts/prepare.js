// npm's `prepare`: builds when the package is packed, linked or installed from git. It is plain JavaScript, as it may
// run before any tool is installed.
import { execSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { sep } from "node:path";

const { npm_command: command, npm_config_global: isGlobal, INIT_CWD: calledFrom = "." } = process.env;
const isCalledHere = (realpathSync(calledFrom) + sep).startsWith(realpathSync(".") + sep);

// Installing the checkout's own dependencies needs no build: `npm start` and `npm test` make theirs.
if (isCalledHere && !isGlobal && (command === "ci" || command === "install")) process.exit(0);

if (!existsSync("node_modules/vite")) {
  console.error(
    "Tabfit cannot be built, as npm has not installed its build tools. In a checkout, run `npm ci` first.\n" +
      "To install globally from git, run `npm pack GIT_URL`, and then `npm install -g` on the file that it writes.",
  );
  process.exit(1);
}
// To stderr, since scripts read the tarball's name from the stdout of `npm pack`.
execSync("npm run build", { stdio: ["ignore", 2, 2] });
