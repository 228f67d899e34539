import { Maximum } from "../arithmetic/maximum.js";
import type { Propagator } from "../propagation/propagator.js";
import { negated } from "../store/variable.js";
import type { VarId } from "../store/variable.js";
import { Operation } from "./expression.js";
import type { BinaryOperator, Operand } from "./expression.js";

/** A minimum or maximum. It brings its own propagator, so that a program which has neither does not bundle that. */
export class Extremum extends Operation {
  propagator(x: VarId, y: VarId, z: VarId): Propagator {
    return this.operator === "max" ? new Maximum(x, y, z) : new Maximum(negated(x), negated(y), negated(z));
  }
}

/** The node for any operator, "min" and "max" included. */
export function operationOf(operator: BinaryOperator, left: Operand, right: Operand): Operation {
  return new (operator === "min" || operator === "max" ? Extremum : Operation)(operator, left, right);
}
