// Finds out which other solvers are installed.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { SolverName } from "../workloads/workload.js";
import { cpSat } from "./cp-sat.js";
import { gecode } from "./gecode.js";
import { gnuProlog, swiProlog } from "./prolog-solvers.js";
import type { Solver } from "./solver.js";

export type Peer = { readonly solver: Solver; readonly version: string } | { readonly advice: string };

export interface Places {
  readonly root: string;
  /** The folder `apps/bench/src`. */
  readonly sources: string;
  readonly scratch: string;
  /** The Python environment that has OR-Tools. */
  readonly orTools?: string;
}

export function findPeer(name: SolverName, places: Places): Peer {
  const { sources } = places;
  switch (name) {
    case "swipl":
      return installed("SWI-Prolog", versionOf("swipl", "--version"), swiProlog(sources), "swi-prolog-nox");
    case "gprolog":
      return installed("GNU Prolog", versionOf("gplc", "--version"), gnuProlog(sources), "gprolog gcc");
    case "gecode": {
      const version = versionOf("minizinc", "--version") && versionOf("fzn-gecode", "-help");
      return installed("Gecode", version, gecode(sources), "minizinc flatzinc");
    }
    default:
      return findCpSat(places);
  }
}

function installed(title: string, version: string | undefined, solver: Solver, packages: string): Peer {
  if (version === undefined) return { advice: `${title} is skipped. To get it: apt-get install ${packages}` };
  return { solver, version: `${title} ${version}` };
}

function versionOf(command: string, ...flags: string[]): string | undefined {
  const { stdout, stderr, status } = spawnSync(command, flags, { encoding: "utf8", timeout: 20_000, input: "" });
  return status === 0 ? /\d+\.\d+\.\d+/.exec(stdout + stderr)?.[0] : undefined;
}

function findCpSat({ sources, orTools }: Places): Peer {
  const install = (folder: string): string => `python3 -m venv ${folder} && ${folder}/bin/pip install ortools`;
  const python = orTools === undefined ? "python3" : join(orTools, "bin/python");
  const version = versionOf(python, "-c", "import ortools; print(ortools.__version__)");
  if (version !== undefined) return { solver: cpSat(sources, python), version: `CP-SAT ${version}` };
  if (orTools !== undefined) throw new Error(`--or-tools: ${python} cannot import ortools. Run: ${install(orTools)}`);
  return { advice: `CP-SAT is skipped. To get it: ${install("FOLDER")}, and pass --or-tools FOLDER` };
}
