import { OUTPUT_FORMATS } from '../lib/formats/index.js';
import { textTokenizer } from '../lib/stages/tokenizer.js';
import { writer } from '../lib/stages/writer.js';
import { choice } from './cli/options.js';
import { pipeline } from './cli/pipeline.js';
import { split } from './shared.js';

export default pipeline({
  description: 'Reads one format and writes another. Trees come out a line each, under TOP.',
  examples: ['treepipe convert --to pretty gold.mrg', 'treepipe convert --to conll2000 gold.mrg'],
  options: { to: choice('FORMAT', OUTPUT_FORMATS, 'the output format, jsonl by default'), split },
  stages: (options, { terminal }) => [textTokenizer(options), writer({ to: options.to, ...terminal })],
});
