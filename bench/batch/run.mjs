// Runs a command with its output going to a file, and measures it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, rmSync } from "node:fs";

/**
 * Linux keeps a process's high-water mark. Elsewhere the size at each look has to do.
 * @param {number} pid
 */
function residentBytes(pid) {
  try {
    if (process.platform !== "linux") return 1024 * Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)]));
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0; // It has just ended.
  }
}

/**
 * @param {string[]} command
 * @param {string} outputPath
 * @returns {Promise<{ seconds: number, peakBytes: number }>}
 */
export async function measure([program, ...args], outputPath) {
  rmSync(outputPath, { force: true });
  const output = openSync(outputPath, "w");
  const start = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", output, "inherit"] });
  let peakBytes = 0;
  const watch = setInterval(() => (peakBytes = Math.max(peakBytes, residentBytes(child.pid))), 50);
  const [status] = await once(child, "exit");
  const seconds = (performance.now() - start) / 1000;
  clearInterval(watch);
  closeSync(output);
  if (status !== 0) throw new Error(`${program} exited with ${status}`);
  return { seconds, peakBytes };
}
