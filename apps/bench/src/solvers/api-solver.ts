import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import type { Checkout } from "./checkout.js";
import { readJsonAnswer, writeJob } from "./solver.js";
import type { Solver } from "./solver.js";

/** Our models, bundled with the packages of the checkout. */
export async function apiSolver(sources: string, { root, revision }: Checkout, scratch: string): Promise<Solver> {
  const worker = await bundleWorker(join(sources, "solvers/api-worker.ts"), root, scratch);
  return {
    name: "api",
    revision,
    prepare: async (workload, data, folder) => [process.execPath, worker, writeJob(workload, data, folder)],
    read: readJsonAnswer,
  };
}

async function bundleWorker(entry: string, root: string, scratch: string): Promise<string> {
  const outfile = join(mkdtempSync(join(scratch, "worker-")), "worker.mjs");
  await build({
    entryPoints: [entry],
    outfile,
    tsconfig: join(root, "tsconfig.json"),
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    logLevel: "silent",
  });
  return outfile;
}
