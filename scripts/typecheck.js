// Runs `tsc --checkJs` on the page's scripts. The exempt ones, which biome.json lists with a "!", are older
// than the checks. tsc cannot leave out a file that another imports, so its findings in them are dropped here.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { includes } = JSON.parse(readFileSync("biome.json", "utf8")).files;
const exempt = includes.filter((entry) => entry.startsWith("!")).map((entry) => entry.slice(1));

// What stops any script from running: bad syntax, a name declared twice, an import that is not there.
const FATAL = /error TS(1\d{3}|2451|2300|2305|2307|2724):/;

const tsc = spawnSync("tsc --pretty false", { shell: true, encoding: "utf8", maxBuffer: Infinity });
// A finding's further lines are indented.
const findings = tsc.stdout.split(/\n(?! )/).filter(Boolean);
const problems = [
  ...findings.filter(
    (finding) => FATAL.test(finding) || !exempt.some((path) => finding.startsWith(`${path}(`)),
  ),
  ...exempt.filter((path) => !existsSync(path)).map((path) => `biome.json exempts ${path}, which is gone.`),
  ...(tsc.status !== 0 && !findings.length ? [`tsc did not run: ${tsc.error ?? tsc.stderr}`] : []),
];

console.log(problems.join("\n") || "The scripts' types agree.");
process.exitCode = problems.length ? 1 : 0;
