import { pipeline } from './definition/job.js';

export default await pipeline({
  description: `Scores trees, tags and chunks against the gold. Wrappers, null elements, function tags and punctuation do not
count, and the gold tags say what is punctuation. Several files are several parsers: each gets a column, and a test
of its difference from the first.`,
  examples: ['treepipe parse gold.mrg | treepipe eval --by label', 'treepipe eval --gold gold.mrg ours.mrg other.mrg'],
  options: ['gold', 'to', 'by', 'per', 'traces', 'ignore', 'samples', 'seed', 'merge'],
  proseAs: 'ptb',
  stages: ['scores'],
});
