// One run, from the options to the results.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { cpus, machine, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import type { Options } from "./command-line.js";
import { BUNDLES, bundleSize } from "./measuring/bundle-sizes.js";
import { measure } from "./measuring/measure.js";
import { usagePrefix } from "./measuring/process.js";
import { isOurs } from "./measuring/results.js";
import type { BundleSize, Measurement, Results } from "./measuring/results.js";
import { cell } from "./report/tables.js";
import { checkOut, resolveCommit } from "./solvers/checkout.js";
import type { Checkout } from "./solvers/checkout.js";
import { apiSolver } from "./solvers/api-solver.js";
import { findPeer } from "./solvers/peers.js";
import type { Places } from "./solvers/peers.js";
import { clpfdSolver } from "./solvers/prolog-solvers.js";
import type { Solver } from "./solvers/solver.js";
import { catalog, matches, scheduleFromFile } from "./workloads/catalog.js";
import { groupOf, SOLVER_NAMES } from "./workloads/workload.js";
import type { SolverName, Workload } from "./workloads/workload.js";

/** Unless the user asks for a number of runs, a process that takes more seconds than this runs once. */
const REPEATS_UP_TO = 3;

export function selection(options: Options): { workloads: Workload[]; bundles: string[] } {
  const { filters, instances, patience } = options;
  const all = catalog(options);
  const stray = filters.find(
    (filter) =>
      !all.some((each) => matches(each, filter)) && !Object.keys(BUNDLES).some((name) => name.includes(filter)),
  );
  if (stray !== undefined) throw new Error(`no workload matches "${stray}"; --list names them`);
  const takesAll = filters.length + instances.length === 0;
  const chosen = all.filter((each) => takesAll || filters.some((filter) => matches(each, filter)));
  // Growth in memory is counted from an idle process.
  const needsIdle = chosen.some(({ name }) => groupOf(name) === "growth");
  return {
    workloads: [
      ...all.filter((each) => chosen.includes(each) || (needsIdle && groupOf(each.name) === "idle")),
      ...instances.flatMap(filesAt).map((path) => scheduleFromFile(path, patience)),
    ],
    bundles: Object.keys(BUNDLES).filter((name) => takesAll || filters.some((filter) => name.includes(filter))),
  };
}

function filesAt(path: string): string[] {
  const status = statSync(path, { throwIfNoEntry: false });
  if (status === undefined) throw new Error(`--instance: there is no file or folder ${path}`);
  if (!status.isDirectory()) return [path];
  const files = readdirSync(path, { withFileTypes: true }).filter(
    (entry) => !entry.isDirectory() && !entry.name.startsWith("."),
  );
  if (files.length === 0) throw new Error(`--instance: there are no files in ${path}`);
  return files.map(({ name }) => join(path, name)).sort();
}

export function settingsOf({
  quick,
  filters,
  instances,
  solvers,
  seed,
  runs,
  patience,
  revisions,
}: Options): Results["settings"] {
  const isPartial = filters.length + instances.length > 0 || solvers !== undefined;
  return { quick, isPartial, seed, runs: runs ?? (quick ? 1 : 3), patience, revisions };
}

export async function benchmark(options: Options, root: string): Promise<Results> {
  const scratch = mkdtempSync(join(tmpdir(), "clpfd-bench-"));
  try {
    return await runAll(options, { root, sources: join(root, "apps/bench/src"), scratch, orTools: options.orTools });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function runAll(options: Options, places: Places): Promise<Results> {
  const { root, scratch } = places;
  const { revisions, limits } = options;
  const settings = settingsOf(options);
  const { workloads, bundles } = selection(options);
  const commit = resolveCommit(root, "HEAD") ?? "unknown";
  const checkouts: Checkout[] = revisions === undefined ? [{ root }] : [];
  for (const revision of revisions ?? []) checkouts.push(await checkOut(root, revision, scratch));
  const names = SOLVER_NAMES.filter((name) => options.solvers?.includes(name) ?? true)
    .filter((name) => revisions === undefined || isOurs(name))
    .filter((name) => workloads.some(({ solvers }) => solvers.includes(name)));
  if (names.length + bundles.length === 0) throw new Error("none of these solvers runs any of these workloads");
  const { solvers, versions, skipped } = await gather(names, checkouts, places);
  for (const line of skipped) console.error(line);

  const sizes: BundleSize[] = [];
  for (const name of bundles) for (const checkout of checkouts) sizes.push(await bundleSize(name, checkout));
  const measurements: Measurement[] = [];
  const repeatsUpTo = options.runs === undefined ? REPEATS_UP_TO : Infinity;
  for (const [i, workload] of workloads.entries()) {
    const entrants = solvers.filter(({ name }) => workload.solvers.includes(name));
    if (entrants.length === 0) continue;
    process.stderr.write(`[${i + 1}/${workloads.length}] ${workload.name} `.padEnd(40));
    const measured = await measure(workload, entrants, { runs: settings.runs, repeatsUpTo, limits, scratch });
    console.error(measured.map((each) => `${each.solver} ${cell(each)}`).join(" | "));
    measurements.push(...measured);
  }
  const date = new Date().toISOString().slice(0, 10);
  return { date, commit, machine: describeMachine(), versions, skipped, settings, measurements, bundles: sizes };
}

async function gather(
  names: readonly SolverName[],
  checkouts: readonly Checkout[],
  places: Places,
): Promise<{ solvers: Solver[]; versions: string[]; skipped: string[] }> {
  const solvers: Solver[] = [];
  const versions = [`Node ${process.versions.node}`];
  const skipped = usagePrefix().length > 0 ? [] : ["Memory is not measured. To get GNU time: apt-get install time"];
  for (const name of names) {
    if (isOurs(name)) {
      const make = name === "api" ? apiSolver : clpfdSolver;
      for (const checkout of checkouts) solvers.push(await make(places.sources, checkout, places.scratch));
      continue;
    }
    const peer = findPeer(name, places);
    if ("advice" in peer) {
      skipped.push(peer.advice);
    } else {
      solvers.push(peer.solver);
      versions.push(peer.version);
    }
  }
  return { solvers, versions, skipped };
}

function describeMachine(): string {
  const cores = cpus();
  return `${cores[0]?.model.trim() ?? "unknown CPU"}, ${cores.length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${machine()}`;
}
