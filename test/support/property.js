import fc from 'fast-check';

/** A seeded property test. `holds` throws, or returns false, on a counterexample. */
export function property(t, name, arbitraries, holds, numRuns = 100) {
  t.doesNotThrow(() => fc.assert(fc.property(...arbitraries, holds), { seed: 1, numRuns }), name);
}

/** The same, where `holds` is asynchronous. */
export function asyncProperty(t, name, arbitraries, holds, numRuns = 40) {
  return t.resolves(fc.assert(fc.asyncProperty(...arbitraries, holds), { seed: 1, numRuns }), name);
}
