import { pipeline } from './definition/job.js';

export default await pipeline({
  description: `Writes a Penn Treebank tree for each sentence, a line each. Given trees, it parses their words, keeps them as
the gold and writes JSON Lines, which eval and classify read. Given tags stay.`,
  examples: [
    `echo 'Bees hum.' | treepipe parse --to pretty`,
    'treepipe parse --split story.txt',
    'cat gold.mrg | treepipe parse | treepipe classify',
  ],
  options: ['to', 'split', 'traces', 'joint', 'style', 'functionTags', 'cells', 'model'],
  stages: ['tokenize', 'parse', { stage: 'write', default: 'ptb', unless: 'gold' }],
});
