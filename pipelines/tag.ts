import { tagger } from '../lib/stages/parser.js';
import { tokenizer } from '../lib/stages/tokenizer.js';
import { writer } from '../lib/stages/writer.js';
import { choice } from './cli/options.js';
import { pipeline } from './cli/pipeline.js';
import { model, split, WORD_FORMATS } from './shared.js';

export default pipeline({
  description: `Gives each word a part-of-speech tag and a chunk. Records also have the probability of each, and of a
constituent that begins at the word, ends at it, or is the word alone. Trees in the input become the gold.`,
  examples: [`echo 'Bees hum.' | treepipe tag --to tagged`, 'treepipe tag gold.mrg | treepipe eval'],
  options: { to: choice('FORMAT', WORD_FORMATS, 'the output format, jsonl by default'), split, model },
  stages: (options) => [tokenizer(options), tagger(options), writer(options)],
});
