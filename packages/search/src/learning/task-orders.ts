import type { Resource, Store, TaskOrder } from "@clpfd/core/kernel";

/** Beyond this many pairs, the edges would cost more than they teach. */
const MOST_PAIRS = 100_000;

/** The pairs of tasks whose order is open. Nogoods over orders hold wherever in time the tasks end up. */
export function findTaskOrders(store: Store, resources: readonly Resource[]): TaskOrder[] {
  const orders = new Map<number, TaskOrder>();
  for (const resource of resources) {
    if (resource.starts.length ** 2 > 2 * MOST_PAIRS) continue;
    for (const order of resource.openOrders(store)) orders.set(order.first * store.nextVariable + order.second, order);
    if (orders.size > MOST_PAIRS) return [];
  }
  return [...orders.values()];
}
