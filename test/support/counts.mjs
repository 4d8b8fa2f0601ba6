import { writeFileSync } from "node:fs";

/** Leaves a suite's counts where scripts/test.mjs asked for them. A test that never ran has failed. */
export function reportCounts(states) {
  const passed = states.filter((state) => state === "passed").length;
  const skipped = states.filter((state) => state === "pending").length;
  const counts = { passed, skipped, failed: states.length - passed - skipped };
  if (process.env.CFGNODE_TEST_COUNTS) writeFileSync(process.env.CFGNODE_TEST_COUNTS, JSON.stringify(counts));
}

export const mochaHooks = {
  afterAll() {
    const states = [];
    this.test.parent.eachTest((test) => states.push(test.state));
    reportCounts(states);
  },
};
