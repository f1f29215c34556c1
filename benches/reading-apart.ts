// Reads one of the large files, and prints what that took. It runs in a process of its own.
import { readInstance } from "./measure.js";
import { NETWORKS, OVERSIZED } from "./reading-files.js";

const [name, size] = process.argv.slice(2);
const bytes = (NETWORKS[name] ?? OVERSIZED[name])(Number(size));
const resident = process.memoryUsage.rss();
const start = process.cpuUsage();
const said = await readInstance(bytes, { r: 50, onNotice() {} }).then(
  () => "opened",
  (error) => (name in NETWORKS ? Promise.reject(error) : `refused (${error.code})`),
);
const { user, system } = process.cpuUsage(start);
const megabytes = (1024 * process.resourceUsage().maxRSS - resident) / 1e6;
console.log(JSON.stringify({ ms: (user + system) / 1000, megabytes, said }));
