// What scripts/test-web and scripts/bench-web tell their programs.

export function setting(name: "SITE" | "BINDINGS" | "PROGRAM"): string {
  const value = process.env[`NIGHTLANE_${name}`];
  if (!value) throw new Error(`NIGHTLANE_${name} is not set. Run this through scripts/test-web.`);
  return value;
}
